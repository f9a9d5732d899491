using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>Another shape, rotated and shifted so that its own axes become those of a frame.</summary>
internal sealed class PlacedShape(DonorShape inner, Frame frame) : DonorShape
{
    public override IReadOnlyList<DonorFace> Faces { get; } =
    [.. inner.Faces.Select(face => face with { Centroid = frame.ToWorld(face.Centroid), Normal = frame.DirectionToWorld(face.Normal) })];

    public override IReadOnlyList<DonorBody> Bodies => inner.Bodies;

    public override IReadOnlyList<Diagnostic> Notes => inner.Notes;

    public override bool IsFaceted => inner.IsFaceted;

    public override bool MeshesReference => inner.MeshesReference;

    public override Tessellation Reference { get; } =
        inner.Reference with
        {
            Mesh = inner.Reference.Mesh.Moved(frame.ToWorld),
            Normals = Array.ConvertAll(inner.Reference.Normals, frame.DirectionToWorld),
        };

    /// <summary>Rotates about x, y and z in that order, and then shifts. Right angles are exact.</summary>
    public static Frame FrameOf(Vector3d degrees, Vector3d shift)
    {
        Vector3d Rotated(Vector3d v)
        {
            for (int axis = 0; axis < 3; axis++)
                v = RotatedAbout(v, Vector3d.Axis(axis), degrees[axis]);
            return v;
        }

        return new Frame(shift, Rotated(Vector3d.UnitX), Rotated(Vector3d.UnitY), Rotated(Vector3d.UnitZ));
    }

    public override void RequireMeshable(IReadOnlyList<int> bodies) => inner.RequireMeshable(bodies);

    public override FacedSurface Mesh(SizeField field, IReadOnlyList<int> bodies, StageContext context) =>
        MeshAndCheck(field, bodies, context).Surface;

    public override CadMesh MeshAndCheck(SizeField field, IReadOnlyList<int> bodies, StageContext context)
    {
        (FacedSurface surface, Vector3d[] unprojected) = inner.MeshAndCheck(field.In(frame), bodies, context);
        FacedSurface placed = surface with
        {
            Nodes = Array.ConvertAll(surface.Nodes, frame.ToWorld),
            Normals = Array.ConvertAll(surface.Normals, frame.DirectionToWorld),
        };
        return new CadMesh(placed, Array.ConvertAll(unprojected, frame.ToWorld));
    }

    public override Vector3d OnTrueSurface(int triangle, Vector3d point) =>
        IsFaceted ? point : frame.ToWorld(inner.OnTrueSurface(triangle, frame.ToLocal(point)));

    public override Vector3d[] Trace(int halfEdge) => Array.ConvertAll(inner.Trace(halfEdge), frame.ToWorld);

    private static Vector3d RotatedAbout(Vector3d v, Vector3d axis, double degrees)
    {
        double cos = double.CosPi(degrees / 180);
        double sin = double.SinPi(degrees / 180);
        return v.Dot(axis) * axis + cos * v.Across(axis) + sin * axis.Cross(v);
    }
}
