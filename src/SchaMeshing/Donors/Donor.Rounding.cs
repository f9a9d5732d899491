namespace SchaMeshing;

public sealed partial class Donor
{
    /// <summary>With the cylinders, cones, spheres and tori among these faces of a mesh made exact; itself if there are none.</summary>
    internal Donor Rounded(IReadOnlySet<int> faces)
    {
        if (Shape is not FittedShape fitted || !fitted.Shapes.Any(shape => shape.Faces.Any(faces.Contains)))
            return this;
        FittedShape rounded = fitted.Rounded(faces, Unit);
        return new Donor(Name, Identity, Unit, _ => rounded) { Path = Path };
    }
}
