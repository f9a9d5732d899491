using System.Runtime.InteropServices;

namespace SchaMeshing.Gmsh;

/// <summary>
/// The functions of <c>gmshc.h</c> under their C names. These have one signature from 4.8 to 4.15, except where two are
/// given. Only <see cref="Api"/> calls them.
/// </summary>
internal static unsafe partial class Imports
{
    public const string Library = "gmsh";
    private const StringMarshalling Utf8 = StringMarshalling.Utf8;

    [LibraryImport(Library, EntryPoint = "gmshInitialize")]
    public static partial void gmshInitialize48(int argc, byte** argv, int readConfigFiles, out int ierr);

    [LibraryImport(Library)]
    public static partial void gmshInitialize(int argc, byte** argv, int readConfigFiles, int run, out int ierr);

    [LibraryImport(Library, EntryPoint = "gmshModelMeshSetSizeCallback")]
    public static partial void gmshModelMeshSetSizeCallback48(
        delegate* unmanaged<int, int, double, double, double, void*, double> callback,
        void* data,
        out int ierr
    );

    [LibraryImport(Library)]
    public static partial void gmshModelMeshSetSizeCallback(
        delegate* unmanaged<int, int, double, double, double, double, void*, double> callback,
        void* data,
        out int ierr
    );

    [LibraryImport(Library)]
    public static partial void gmshFree(void* p);

    [LibraryImport(Library)]
    public static partial void gmshClear(out int ierr);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial void gmshModelAdd(string name, out int ierr);

    [LibraryImport(Library)]
    public static partial void gmshModelRemove(out int ierr);

    [LibraryImport(Library)]
    public static partial void gmshLoggerGetLastError(out byte* error, out int ierr);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial void gmshOptionSetNumber(string name, double value, out int ierr);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial void gmshOptionGetString(string name, out byte* value, out int ierr);

    [LibraryImport(Library)]
    public static partial void gmshModelGetEntities(out int* dimTags, out nuint dimTagsN, int dim, out int ierr);

    [LibraryImport(Library)]
    public static partial void gmshModelGetType(int dim, int tag, out byte* entityType, out int ierr);

    [LibraryImport(Library)]
    public static partial void gmshModelGetBoundary(
        ReadOnlySpan<int> dimTags,
        nuint dimTagsN,
        out int* outDimTags,
        out nuint outDimTagsN,
        int combined,
        int oriented,
        int recursive,
        out int ierr
    );

    [LibraryImport(Library)]
    public static partial void gmshModelGetBoundingBox(
        int dim,
        int tag,
        out double xmin,
        out double ymin,
        out double zmin,
        out double xmax,
        out double ymax,
        out double zmax,
        out int ierr
    );

    [LibraryImport(Library)]
    public static partial void gmshModelGetNormal(
        int tag,
        ReadOnlySpan<double> parametricCoord,
        nuint parametricCoordN,
        out double* normals,
        out nuint normalsN,
        out int ierr
    );

    [LibraryImport(Library)]
    public static partial int gmshModelAddDiscreteEntity(int dim, int tag, ReadOnlySpan<int> boundary, nuint boundaryN, out int ierr);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial void gmshModelOccImportShapes(
        string fileName,
        out int* outDimTags,
        out nuint outDimTagsN,
        int highestDimOnly,
        string format,
        out int ierr
    );

    [LibraryImport(Library)]
    public static partial void gmshModelOccHealShapes(
        out int* outDimTags,
        out nuint outDimTagsN,
        ReadOnlySpan<int> dimTags,
        nuint dimTagsN,
        double tolerance,
        int fixDegenerated,
        int fixSmallEdges,
        int fixSmallFaces,
        int sewFaces,
        int makeSolids,
        out int ierr
    );

    [LibraryImport(Library)]
    public static partial int gmshModelOccAddBox(double x, double y, double z, double dx, double dy, double dz, int tag, out int ierr);

    [LibraryImport(Library)]
    public static partial int gmshModelOccAddCylinder(
        double x,
        double y,
        double z,
        double dx,
        double dy,
        double dz,
        double r,
        int tag,
        double angle,
        out int ierr
    );

    [LibraryImport(Library)]
    public static partial int gmshModelOccAddSphere(
        double xc,
        double yc,
        double zc,
        double radius,
        int tag,
        double angle1,
        double angle2,
        double angle3,
        out int ierr
    );

    [LibraryImport(Library)]
    public static partial void gmshModelOccCut(
        ReadOnlySpan<int> objectDimTags,
        nuint objectDimTagsN,
        ReadOnlySpan<int> toolDimTags,
        nuint toolDimTagsN,
        out int* outDimTags,
        out nuint outDimTagsN,
        out nint* outDimTagsMap,
        out nuint* outDimTagsMapN,
        out nuint outDimTagsMapNN,
        int tag,
        int removeObject,
        int removeTool,
        out int ierr
    );

    [LibraryImport(Library)]
    public static partial void gmshModelOccGetMass(int dim, int tag, out double mass, out int ierr);

    [LibraryImport(Library)]
    public static partial void gmshModelOccGetCenterOfMass(int dim, int tag, out double x, out double y, out double z, out int ierr);

    [LibraryImport(Library)]
    public static partial void gmshModelOccSynchronize(out int ierr);

    [LibraryImport(Library)]
    public static partial int gmshModelGeoAddSurfaceLoop(ReadOnlySpan<int> surfaceTags, nuint surfaceTagsN, int tag, out int ierr);

    [LibraryImport(Library)]
    public static partial int gmshModelGeoAddVolume(ReadOnlySpan<int> shellTags, nuint shellTagsN, int tag, out int ierr);

    [LibraryImport(Library)]
    public static partial void gmshModelGeoSynchronize(out int ierr);

    [LibraryImport(Library)]
    public static partial void gmshModelMeshAddNodes(
        int dim,
        int tag,
        ReadOnlySpan<nuint> nodeTags,
        nuint nodeTagsN,
        ReadOnlySpan<double> coord,
        nuint coordN,
        ReadOnlySpan<double> parametricCoord,
        nuint parametricCoordN,
        out int ierr
    );

    [LibraryImport(Library)]
    public static partial void gmshModelMeshAddElementsByType(
        int tag,
        int elementType,
        ReadOnlySpan<nuint> elementTags,
        nuint elementTagsN,
        ReadOnlySpan<nuint> nodeTags,
        nuint nodeTagsN,
        out int ierr
    );

    [LibraryImport(Library)]
    public static partial void gmshModelMeshGetNodes(
        out nuint* nodeTags,
        out nuint nodeTagsN,
        out double* coord,
        out nuint coordN,
        out double* parametricCoord,
        out nuint parametricCoordN,
        int dim,
        int tag,
        int includeBoundary,
        int returnParametricCoord,
        out int ierr
    );

    [LibraryImport(Library)]
    public static partial void gmshModelMeshGetElementsByType(
        int elementType,
        out nuint* elementTags,
        out nuint elementTagsN,
        out nuint* nodeTags,
        out nuint nodeTagsN,
        int tag,
        nuint task,
        nuint numTasks,
        out int ierr
    );

    [LibraryImport(Library)]
    public static partial void gmshModelMeshClear(ReadOnlySpan<int> dimTags, nuint dimTagsN, out int ierr);

    [LibraryImport(Library)]
    public static partial void gmshModelMeshGenerate(int dim, out int ierr);

    [LibraryImport(Library)]
    public static partial void gmshModelMeshRefine(out int ierr);

    [LibraryImport(Library)]
    public static partial void gmshModelGetValue(
        int dim,
        int tag,
        ReadOnlySpan<double> parametricCoord,
        nuint parametricCoordN,
        out double* coord,
        out nuint coordN,
        out int ierr
    );

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial void gmshWrite(string fileName, out int ierr);

    [LibraryImport(Library)]
    public static partial void gmshModelSetVisibility(ReadOnlySpan<int> dimTags, nuint dimTagsN, int value, int recursive, out int ierr);

    [LibraryImport(Library)]
    public static partial int gmshModelOccAddSurfaceLoop(
        ReadOnlySpan<int> surfaceTags,
        nuint surfaceTagsN,
        int tag,
        int sewing,
        out int ierr
    );

    [LibraryImport(Library)]
    public static partial int gmshModelOccAddVolume(ReadOnlySpan<int> shellTags, nuint shellTagsN, int tag, out int ierr);

    [LibraryImport(Library)]
    public static partial void gmshModelOccRemove(ReadOnlySpan<int> dimTags, nuint dimTagsN, int recursive, out int ierr);

    [LibraryImport(Library)]
    public static partial void gmshModelGetCurvature(
        int dim,
        int tag,
        ReadOnlySpan<double> parametricCoord,
        nuint parametricCoordN,
        out double* curvatures,
        out nuint curvaturesN,
        out int ierr
    );

    [LibraryImport(Library)]
    public static partial void gmshModelGetParametrization(
        int dim,
        int tag,
        ReadOnlySpan<double> coord,
        nuint coordN,
        out double* parametricCoord,
        out nuint parametricCoordN,
        out int ierr
    );

    [LibraryImport(Library)]
    public static partial void gmshModelGetParametrizationBounds(
        int dim,
        int tag,
        out double* min,
        out nuint minN,
        out double* max,
        out nuint maxN,
        out int ierr
    );

    [LibraryImport(Library)]
    public static partial void gmshModelGetClosestPoint(
        int dim,
        int tag,
        ReadOnlySpan<double> coord,
        nuint coordN,
        out double* closestCoord,
        out nuint closestCoordN,
        out double* parametricCoord,
        out nuint parametricCoordN,
        out int ierr
    );
}
