using SchaMeshing.Geometry;
using static SchaMeshing.Gmsh.Imports;

namespace SchaMeshing.Gmsh;

// The calls that make and change OpenCASCADE's shapes.
internal static unsafe partial class Api
{
    /// <summary>Unlike opening or merging a file, this never runs a script. Faces beside solids are read only if <paramref name="withLooseEntities"/>.</summary>
    public static void Import(string path, string format, bool withLooseEntities = false)
    {
        gmshModelOccImportShapes(path, out int* pairs, out nuint count, highestDimOnly: withLooseEntities ? 0 : 1, format, out int error);
        Take(pairs, count, error);
        SynchroniseCad();
    }

    /// <summary>If it makes a solid, that has all the shells, and the faces outside them are dropped.</summary>
    public static void Sew(double tolerance, bool makesSolid)
    {
        gmshModelOccHealShapes(
            out int* pairs,
            out nuint count,
            [],
            0,
            tolerance,
            fixDegenerated: 0,
            fixSmallEdges: 0,
            fixSmallFaces: 0,
            sewFaces: 1,
            makeSolids: makesSolid ? 1 : 0,
            out int error
        );
        Take(pairs, count, error);
        SynchroniseCad();
    }

    /// <summary>Makes a solid of each closed shell. OpenCASCADE replaces the faces that it repairs on the way, and leaves the old ones loose.</summary>
    public static void AddSolids(IEnumerable<int[]> shells)
    {
        foreach (int[] faces in shells)
        {
            int loop = gmshModelOccAddSurfaceLoop(faces, (nuint)faces.Length, NewTag, sewing: 0, out int error);
            Check(error);
            gmshModelOccAddVolume([loop], 1, NewTag, out error);
            Check(error);
        }
        SynchroniseCad();
    }

    /// <summary>With the edges that no other face has.</summary>
    public static void RemoveFaces(IEnumerable<int> faces)
    {
        int[] pairs = Pairs(2, faces);
        gmshModelOccRemove(pairs, (nuint)pairs.Length, recursive: 1, out int error);
        Check(error);
        SynchroniseCad();
    }

    /// <summary>A box from the origin, a cylinder from there along z, or a sphere around it.</summary>
    public static void AddPrimitive(CadKind kind, Vector3d size)
    {
        int error;
        if (kind == CadKind.Box)
            gmshModelOccAddBox(0, 0, 0, size.X, size.Y, size.Z, NewTag, out error);
        else if (kind == CadKind.Cylinder)
            gmshModelOccAddCylinder(0, 0, 0, 0, 0, size.Z, size.X, NewTag, Math.Tau, out error);
        else
            gmshModelOccAddSphere(0, 0, 0, size.X, NewTag, -Math.PI / 2, Math.PI / 2, Math.Tau, out error);
        Check(error);
        SynchroniseCad();
    }

    /// <summary>It stands on the origin, along z, and goes round from +x. With an inner radius of 0 it is solid.</summary>
    public static void AddTube(double radius, double innerRadius, double height, double angle)
    {
        int whole = gmshModelOccAddCylinder(0, 0, 0, 0, 0, height, radius, NewTag, angle, out int error);
        Check(error);
        if (innerRadius > 0)
        {
            int bore = gmshModelOccAddCylinder(0, 0, -height, 0, 0, 3 * height, innerRadius, NewTag, Math.Tau, out error);
            Check(error);
            Cut(whole, bore);
        }
        SynchroniseCad();
    }

    private static void Cut(int solid, int tool)
    {
        gmshModelOccCut(
            [3, solid],
            2,
            [3, tool],
            2,
            out int* left,
            out nuint count,
            out nint* maps,
            out nuint* lengths,
            out nuint mapCount,
            NewTag,
            1,
            1,
            out int error
        );
        Take(left, count, error);
        Take(lengths, mapCount, error);
        foreach (nint map in Take(maps, mapCount, error))
            gmshFree((void*)map);
    }
}
