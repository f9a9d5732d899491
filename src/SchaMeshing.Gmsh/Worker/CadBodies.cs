namespace SchaMeshing.Gmsh;

/// <summary>The bodies and faces of the loaded model, and the tags that Gmsh has for them.</summary>
internal sealed class CadBodies
{
    private readonly Body[] bodies;

    public CadBodies(IEnumerable<Body> bodies)
    {
        this.bodies = [.. bodies];
        int[][] tagsOf = Array.ConvertAll(this.bodies, body => body.FaceTags());
        FaceTags = [.. tagsOf.SelectMany(tags => tags).Distinct().Order()];
        FacesOf = Array.ConvertAll(tagsOf, tags => Array.ConvertAll(tags, tag => Array.BinarySearch(FaceTags, tag)));

        // Backwards, so that a shared face belongs to the first body that has it.
        BodyOf = new int[FaceTags.Length];
        for (int body = Count - 1; body >= 0; body--)
        {
            foreach (int face in FacesOf[body])
                BodyOf[face] = body;
        }
    }

    public int Count => bodies.Length;

    /// <summary>The faces of all bodies. A face's index is its place in this list.</summary>
    public int[] FaceTags { get; }

    /// <summary>The indices of each body's faces.</summary>
    public int[][] FacesOf { get; }

    /// <summary>The body of each face.</summary>
    public int[] BodyOf { get; }

    /// <summary>Each solid of the model as a body.</summary>
    public static CadBodies OfSolids() => new(Api.Entities(3).Select(solid => new Body(solid, Voids: [])));

    public double Volume(int body) => VolumeOf(bodies[body].Solid) - bodies[body].Voids.Sum(VolumeOf);

    private static double VolumeOf(int solid) => Math.Abs(Api.Mass(3, solid));

    /// <summary>A solid, less those that sewing has made of its inner shells.</summary>
    internal sealed record Body(int Solid, int[] Voids)
    {
        public int[] FaceTags() => [.. Voids.Prepend(Solid).SelectMany(solid => Api.Boundary(3, solid)).Distinct()];
    }
}
