namespace SchaMeshing;

public sealed partial class Donor
{
    /// <summary>With the cylinders, cones, spheres and tori among these faces of a mesh made exact; itself if there are none.</summary>
    /// <param name="faces">Those that are selected.</param>
    /// <param name="kept">Those that are selected with their facets, and so do not follow the others.</param>
    internal Donor Rounded(IReadOnlySet<int> faces, IReadOnlySet<int> kept)
    {
        if (Shape is not FittedShape fitted || !fitted.Shapes.Any(shape => shape.Faces.Any(faces.Contains)))
            return this;
        FittedShape rounded = fitted.Rounded(faces, kept, Unit);
        return new Donor(Name, Identity, Unit, _ => rounded) { Path = Path };
    }
}
