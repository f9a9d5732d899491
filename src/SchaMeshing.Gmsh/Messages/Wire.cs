using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>
/// The bytes of the messages. Both ends are this one assembly, so structs travel as they lie in memory. Each <c>Take</c> reads
/// what the <c>Put</c> before it writes, in the same order.
/// </summary>
internal static class Wire
{
    /// <summary>The size of the buffer at each end of the replies: what a pipe holds on Linux.</summary>
    public const int BufferBytes = 1 << 16;

    /// <summary>Precedes each reply, because OpenCASCADE and HXT print to the same stream.</summary>
    public static ReadOnlySpan<byte> Marker => [0xFF, 0x01, 0x53, 0x43, 0x48, 0x41, 0x02, 0xFE, 0x03, 0xFD, 0x04, 0xFC];

    /// <summary>Drops whatever was printed before a reply. The marker's first byte occurs in it only once.</summary>
    public static void SkipPastMarker(this BinaryReader reader)
    {
        int matched = 0;
        while (matched < Marker.Length)
        {
            byte next = reader.ReadByte();
            if (next != Marker[matched])
                matched = 0;
            if (next == Marker[matched])
                matched++;
        }
    }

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

    public static void Put(this BinaryWriter writer, Failure failure)
    {
        writer.PutValue(failure.Code);
        writer.Write(failure.Message);
        writer.PutValue(failure.Fault);
    }

    public static Failure TakeFailure(this BinaryReader reader) =>
        new(reader.TakeValue<DiagnosticCode>(), reader.ReadString()) { Fault = reader.TakeValue<CadFault>() };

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
        writer.Write(source.Angle);
    }

    public static CadSource TakeSource(this BinaryReader reader) =>
        new(reader.TakeValue<CadKind>(), reader.TakeArray<byte>(), reader.TakeValue<Vector3d>(), reader.ReadDouble())
        {
            Angle = reader.ReadDouble(),
        };

    public static void Put(this BinaryWriter writer, SurfaceRequest request)
    {
        writer.Put(request.Source);
        writer.Put(request.Field, known: []);
        writer.PutArray<int>(request.Faces);
        writer.Put(request.Method);
    }

    public static SurfaceRequest TakeSurfaceRequest(this BinaryReader reader) =>
        new(reader.TakeSource(), reader.TakeField(known: []), reader.TakeArray<int>(), reader.TakeMethod());

    public static void Put(this BinaryWriter writer, ReadRequest request)
    {
        writer.Put(request.Source);
        writer.Put(request.Method);
    }

    public static ReadRequest TakeReadRequest(this BinaryReader reader) => new(reader.TakeSource(), reader.TakeMethod());

    public static void Put(this BinaryWriter writer, CadMesh mesh)
    {
        writer.Put(mesh.Surface);
        writer.PutArray<Vector3d>(mesh.Unprojected);
    }

    public static CadMesh TakeCadMesh(this BinaryReader reader) => new(reader.TakeSurface(), reader.TakeArray<Vector3d>());

    /// <summary>Layers of the field that are <paramref name="known"/> to both ends travel as their place in that list.</summary>
    public static void Put(this BinaryWriter writer, FillRequest request, SizeField.Layer[] known)
    {
        writer.PutArray<Vector3d>(request.Points);
        writer.PutArray<int>(request.Corners);
        writer.Put(request.Field, known);
        writer.PutValue(request.Method);
    }

    public static FillRequest TakeFillRequest(this BinaryReader reader, SizeField.Layer[] known) =>
        new(reader.TakeArray<Vector3d>(), reader.TakeArray<int>(), reader.TakeField(known), reader.TakeValue<FillMethod>());

    public static void Put(this BinaryWriter writer, Filling filling)
    {
        writer.PutArray<Vector3d>(filling.Inner);
        writer.PutArray<int>(filling.Tetrahedra);
    }

    public static Filling TakeFilling(this BinaryReader reader) => new(reader.TakeArray<Vector3d>(), reader.TakeArray<int>());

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
        writer.PutList(model.Faces, Put);
        writer.PutList(model.Solids, Put);
        writer.Put(model.Surface);
        writer.PutValue(model.Repairs);
    }

    public static CadModel TakeModel(this BinaryReader reader) =>
        new(reader.TakeList(TakeFace), reader.TakeList(TakeSolid), reader.TakeSurface(), reader.TakeValue<ImportRepairs>());

    private static void Put(this BinaryWriter writer, FaceMethod method)
    {
        writer.Write(method.Careful);
        writer.PutArray<int>(method.Tessellated.Listed);
        writer.Write(method.Tessellated.IsAll);
    }

    private static FaceMethod TakeMethod(this BinaryReader reader) =>
        new(reader.ReadBoolean(), new BodySet(reader.TakeArray<int>(), reader.ReadBoolean()));

    private static void Put(this BinaryWriter writer, CadFace face)
    {
        writer.Write(face.Surface);
        writer.Write(face.Area);
        writer.PutValue(face.Centroid);
        writer.PutArray<Vector3d>(face.Vertices);
    }

    private static CadFace TakeFace(this BinaryReader reader) =>
        new(reader.ReadString(), reader.ReadDouble(), reader.TakeValue<Vector3d>(), reader.TakeArray<Vector3d>());

    private static void Put(this BinaryWriter writer, CadSolid solid)
    {
        writer.PutArray<int>(solid.Faces);
        writer.Write(solid.Volume);
    }

    private static CadSolid TakeSolid(this BinaryReader reader) => new(reader.TakeArray<int>(), reader.ReadDouble());

    private static void Put(this BinaryWriter writer, SizeField field, SizeField.Layer[] known)
    {
        void PutLayer(BinaryWriter _, SizeField.Layer layer)
        {
            int place = Array.IndexOf(known, layer);
            writer.Write(place);
            if (place < 0)
                writer.Put(layer);
        }

        writer.Write(field.MaxSize);
        writer.PutList(field.Layers, PutLayer);
        writer.PutList(field.Hollows, Put);
    }

    private static SizeField TakeField(this BinaryReader reader, SizeField.Layer[] known)
    {
        SizeField.Layer NextLayer(BinaryReader _)
        {
            int place = reader.ReadInt32();
            return place < 0 ? reader.TakeLayer() : known[place];
        }

        return new SizeField(reader.ReadDouble(), reader.TakeList(NextLayer)) { Hollows = reader.TakeList(TakeHollow) };
    }

    private static void Put(this BinaryWriter writer, SizeField.Layer layer)
    {
        writer.PutArray<SizeSource>(layer.Sources);
        writer.Write(layer.Growth);
    }

    private static SizeField.Layer TakeLayer(this BinaryReader reader) => new(reader.TakeArray<SizeSource>(), reader.ReadDouble());

    private static void Put(this BinaryWriter writer, SizeField.Hollow hollow)
    {
        writer.Write(hollow.Face);
        writer.Write(hollow.Size);
        writer.Put(hollow.Band);
        writer.Write(hollow.IsPartial);
    }

    private static SizeField.Hollow TakeHollow(this BinaryReader reader) =>
        new(reader.ReadInt32(), reader.ReadDouble(), reader.TakeLayer(), reader.ReadBoolean());

    private static void PutList<T>(this BinaryWriter writer, IReadOnlyList<T> items, Action<BinaryWriter, T> put)
    {
        writer.Write(items.Count);
        foreach (T item in items)
            put(writer, item);
    }

    private static T[] TakeList<T>(this BinaryReader reader, Func<BinaryReader, T> take)
    {
        var items = new T[reader.ReadInt32()];
        for (int i = 0; i < items.Length; i++)
            items[i] = take(reader);
        return items;
    }
}
