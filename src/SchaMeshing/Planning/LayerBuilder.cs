namespace SchaMeshing;

/// <summary>Gives a layer its shape, from the smooth face that it lies on.</summary>
internal static class LayerBuilder
{
    /// <summary>A face whose normal has a lower cosine with the axis, that of 87°, is as good as parallel to the layer's sides.</summary>
    private const double LeastCosine = 0.05;

    /// <summary>A smaller component of a curved face's mean normal is the error of its facets, and is made zero.</summary>
    private const double LeastComponent = 2e-4;

    /// <summary>Triangles under this share of the area are splinters of a cut, whose normals mean nothing.</summary>
    private const double SplinterShare = 1e-9;

    /// <summary>The highest point of a curved facet is sought on a grid with this many steps along each side.</summary>
    private const int PeakSteps = 12;

    /// <summary>The range of the thickness, in diagonals of the face.</summary>
    private const double LeastThickness = 1e-4;
    private const double MostThickness = 1e3;

    /// <exception cref="InputException">The face is closed, or something overhangs it.</exception>
    public static Donor On(Body layer, Part host, Selected face)
    {
        LayerRecipe recipe = layer.Donor.Recipe!;
        SmoothPatch patch = face.Confinement?.Patch ?? SmoothPatch.Whole(face.Footprint);
        double diagonal = patch.Surface.Mesh.Bounds.Diagonal;
        Require.Between(recipe.Thickness, LeastThickness * diagonal, MostThickness * diagonal, $"The thickness of a layer on {recipe.On}");

        Vector3d axis = face.Footprint.IsFlat ? face.Footprint.Anchor(null).Normal : MeanNormal(patch, recipe.On);
        var prism = new Prism(axis, HighestLevel(patch, axis) + recipe.Thickness);
        CheckSlopes(patch, axis, recipe.On);
        CheckHeadroom(patch, prism, host, recipe.On);

        var shape = new LayerShape(prism, patch.Surface, patch.Facets);
        return new Donor($"the layer {layer.Name}", layer.Donor.Identity, layer.Donor.Unit, _ => shape);
    }

    private static InputException Unsuitable(Phrase cause, string face) =>
        new(
            DiagnosticCode.InvalidGeometry,
            $"{cause} Confine {face} with {Option.Within} to a part that faces one way, and is open above."
        );

    private static Vector3d MeanNormal(SmoothPatch patch, string face)
    {
        Vector3d sum = default;
        foreach (CurvedFacet facet in patch.Facets)
        {
            foreach ((Vector3d at, double weight) in CurvedFacet.Rule)
                sum += weight * facet.AreaVector(at);
        }
        if (sum.Length < LeastCosine * patch.Area)
            throw Unsuitable($"{face} closes on itself, so it has no mean normal to draw a layer out along.", face);

        static double Clean(double component) => Math.Abs(component) < LeastComponent ? 0 : component;
        Vector3d normal = sum.Unit();
        return new Vector3d(Clean(normal.X), Clean(normal.Y), Clean(normal.Z)).Unit();
    }

    private static double HighestLevel(SmoothPatch patch, Vector3d axis)
    {
        double highest = patch.Surface.Mesh.Points.Max(axis.Dot);
        foreach (CurvedFacet facet in patch.Facets)
        {
            if (facet.A.Dot(axis) + facet.Flat.LongestEdge < highest)
                continue;
            for (int i = 0; i <= PeakSteps; i++)
            {
                for (int j = 0; i + j <= PeakSteps; j++)
                    highest = Math.Max(highest, facet.At(new Vector3d(i, j, PeakSteps - i - j) / PeakSteps).Dot(axis));
            }
        }
        return highest;
    }

    private static void CheckSlopes(SmoothPatch patch, Vector3d axis, string face)
    {
        for (int t = 0; t < patch.Facets.Length; t++)
        {
            Triangle triangle = patch.Surface.Mesh[t];
            Triangle normals = patch.Surface.NormalsOf(t);
            bool isSteep = Math.Min(normals.A.Dot(axis), Math.Min(normals.B.Dot(axis), normals.C.Dot(axis))) < LeastCosine;
            bool facesAway = patch.Facets[t].AreaVector(new Vector3d(1, 1, 1) / 3).Dot(axis) < -SplinterShare * patch.Area;
            if (isSteep || facesAway)
                throw Unsuitable(
                    $"{face} overhangs, or stands upright, at {triangle.Centroid}, as seen along its mean normal {axis}.",
                    face
                );
        }
    }

    /// <summary>No way up from the face may enter its own body.</summary>
    private static void CheckHeadroom(SmoothPatch patch, Prism prism, Part host, string face)
    {
        IEnumerable<int> all = host.Donor.Shape.FacesOf(host.Solids).SelectMany(other => host.Donor.TrianglesOf[other]);
        IEnumerable<Triangle> skin = all.Select(t => host.Donor.Shape.Reference.Mesh[t]);
        Triangle[] ceilings = [.. skin.Where(triangle => triangle.Normal.Dot(prism.Axis) < -LeastCosine)];
        var tree = new TriangleTree(ceilings);
        foreach (CurvedFacet facet in patch.Facets)
        {
            Vector3d start = facet.At(new Vector3d(1, 1, 1) / 3);
            Hit? hit = tree.Cast(start, prism.Axis, host.Donor.Tolerance, prism.DepthOf(start));
            if (hit is not null)
                throw Unsuitable($"{host.Body.Name} overhangs {face} at {hit.Value.Point}, where the layer would run into it.", face);
        }
    }
}
