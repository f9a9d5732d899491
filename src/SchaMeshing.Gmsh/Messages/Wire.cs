using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>The bytes of the messages. Both ends are this one assembly, so structs travel as they lie in memory.</summary>
internal static class Wire
{
    /// <summary>Precedes each reply, because OpenCASCADE and HXT print to the same stream.</summary>
    public static ReadOnlySpan<byte> Marker => [0xFF, 0x01, 0x53, 0x43, 0x48, 0x41, 0x02, 0xFE, 0x03, 0xFD, 0x04, 0xFC];

    public static void PutArray<T>(this BinaryWriter writer, ReadOnlySpan<T> items)
        where T : unmanaged
    {
        writer.Write(items.Length);
        writer.Write(MemoryMarshal.AsBytes(items));
    }

    public static T[] TakeArray<T>(this BinaryReader reader)
        where T : unmanaged
    {
        T[] items = GC.AllocateUninitializedArray<T>(reader.ReadInt32());
        reader.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan()));
        return items;
    }

    public static void PutValue<T>(this BinaryWriter writer, T value)
        where T : unmanaged => writer.Write(MemoryMarshal.AsBytes(new Span<T>(ref value)));

    public static T TakeValue<T>(this BinaryReader reader)
        where T : unmanaged
    {
        Span<byte> bytes = stackalloc byte[Unsafe.SizeOf<T>()];
        reader.ReadExactly(bytes);
        return MemoryMarshal.Read<T>(bytes);
    }

    public static void Put(this BinaryWriter writer, GmshInfo info)
    {
        writer.Write(info.Library);
        writer.Write(info.Version);
        writer.Write(info.HasOpenCascade);
    }

    public static GmshInfo TakeInfo(this BinaryReader reader) => new(reader.ReadString(), reader.ReadString(), reader.ReadBoolean());

    public static void Put(this BinaryWriter writer, CadSource source)
    {
        writer.PutValue(source.Kind);
        writer.PutArray<byte>(source.Content);
        writer.PutValue(source.Size);
        writer.Write(source.Scale);
    }

    public static CadSource TakeSource(this BinaryReader reader) =>
        new(reader.TakeValue<CadKind>(), reader.TakeArray<byte>(), reader.TakeValue<Vector3d>(), reader.ReadDouble());

    public static void Put(this BinaryWriter writer, SizeField field)
    {
        void PutLayer(SizeField.Layer layer)
        {
            writer.PutArray<SizeSource>(layer.Sources);
            writer.Write(layer.Growth);
        }

        writer.Write(field.MaxSize);
        writer.PutList(field.Layers, PutLayer);
        writer.PutList(field.Hollows, hollow =>
        {
            writer.PutValue(hollow.Plane);
            writer.Write(hollow.Size);
            PutLayer(hollow.Band);
        });
    }

    public static SizeField TakeField(this BinaryReader reader)
    {
        SizeField.Layer TakeLayer() => new(reader.TakeArray<SizeSource>(), reader.ReadDouble());
        return new SizeField(reader.ReadDouble(), reader.TakeList(TakeLayer))
        {
            Hollows = reader.TakeList(() => new SizeField.Hollow(reader.TakeValue<SurfacePoint>(), reader.ReadDouble(), TakeLayer())),
        };
    }

    public static void Put(this BinaryWriter writer, FacedSurface surface)
    {
        writer.PutArray<Vector3d>(surface.Nodes);
        writer.PutArray<int>(surface.Facets);
        writer.PutArray<int>(surface.FaceOf);
        writer.PutArray<Vector3d>(surface.Normals);
    }

    public static FacedSurface TakeSurface(this BinaryReader reader) =>
        new(reader.TakeArray<Vector3d>(), reader.TakeArray<int>(), reader.TakeArray<int>(), reader.TakeArray<Vector3d>());

    public static void Put(this BinaryWriter writer, CadModel model)
    {
        writer.PutList(model.Faces, face =>
        {
            writer.Write(face.Surface);
            writer.Write(face.Area);
            writer.PutValue(face.Centroid);
            writer.PutArray<Vector3d>(face.Vertices);
        });
        writer.PutList(model.Solids, solid =>
        {
            writer.PutArray<int>(solid.Faces);
            writer.Write(solid.Volume);
        });
        writer.Put(model.Surface);
        writer.Write(model.Sewn);
    }

    public static CadModel TakeModel(this BinaryReader reader) =>
        new(
            reader.TakeList(() =>
                new CadFace(reader.ReadString(), reader.ReadDouble(), reader.TakeValue<Vector3d>(), reader.TakeArray<Vector3d>())
            ),
            reader.TakeList(() => new CadSolid(reader.TakeArray<int>(), reader.ReadDouble())),
            reader.TakeSurface(),
            reader.ReadBoolean()
        );

    private static void PutList<T>(this BinaryWriter writer, IReadOnlyList<T> items, Action<T> put)
    {
        writer.Write(items.Count);
        foreach (T item in items)
            put(item);
    }

    private static T[] TakeList<T>(this BinaryReader reader, Func<T> take) =>
        [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => take())];
}
