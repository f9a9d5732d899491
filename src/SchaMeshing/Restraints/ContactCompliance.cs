namespace SchaMeshing;

/// <summary>How far the two bodies of a contact give under it, at the least.</summary>
/// <param name="PerPressure">The approach per unit of pressure.</param>
/// <param name="Depth">The thickness of the deformable bodies together.</param>
internal readonly record struct ContactCompliance(double PerPressure, double Depth)
{
    /// <summary>Whether a body is a layer between two contacts, which a pressure squeezes out sideways.</summary>
    public bool HasGasket { get; init; }

    /// <summary>A pressure strains a deep body down to about this share of the contact's width.</summary>
    private const double DepthPerWidth = 0.5;

    public static ContactCompliance Of(Contact contact, SmoothModel smooth)
    {
        ContactPatch patch = smooth.PatchOf(contact);
        double perPressure = 0;
        double wholeDepth = 0;
        bool hasGasket = false;
        void Add(string face, IEnumerable<FacePoint> points)
        {
            if (smooth.BodyOf(face) is not { Rigid: false, Material: { } material })
                return;
            double width = Math.Sqrt(patch.Area);
            (double thickness, Vector3d direction) = Thickness(smooth[face], points);
            double depth = Math.Min(thickness, DepthPerWidth * width);
            wholeDepth += thickness;

            // A wide, thin layer cannot spread, which stiffens it. One between two contacts is strained once for both.
            double shapeFactor = width / (4 * depth);
            double modulus = Math.Min(material.ConstrainedModulus, material.Young * (1 + 2 * shapeFactor * shapeFactor));
            bool isBetweenTwo = depth == thickness && HasContactFacing(smooth, face, direction);
            hasGasket |= isBetweenTwo;
            perPressure += (isBetweenTwo ? 0.5 : 1) * depth / Math.Max(modulus, material.Young);
        }

        Add(contact.Secondary, patch.Touches.Select(touch => touch.Secondary));
        Add(contact.Main, patch.Touches.Select(touch => touch.Main));
        return new ContactCompliance(perPressure, wholeDepth) { HasGasket = hasGasket };
    }

    /// <summary>The median distance through the body from the points, and the direction in which that is taken.</summary>
    private static (double Thickness, Vector3d Direction) Thickness(SmoothFace face, IEnumerable<FacePoint> points)
    {
        Donor donor = face.Zone.Footprint.Donor;
        var skin = new TriangleTree(donor.Shape.Reference.Mesh.Triangles());
        (double Thickness, Vector3d Direction) Through(FacePoint point) =>
            (skin.Cast(point.Position, -point.Normal, point.Tolerance + donor.Tolerance)?.Distance ?? donor.Bounds.Diagonal, -point.Normal);
        (double, Vector3d)[] all = [.. points.Select(Through).OrderBy(ray => ray.Thickness)];
        return all[all.Length / 2];
    }

    private static bool HasContactFacing(SmoothModel smooth, string face, Vector3d direction) =>
        smooth
            .Plan.Model.Contacts.Where(contact => !contact.Tie)
            .SelectMany(contact => new[] { contact.Main, contact.Secondary })
            .Any(other =>
                other != face
                && smooth[other].Part == smooth[face].Part
                && smooth[other].Elements.Any(element => element.Centre.Normal.Dot(direction) > 0.9)
            );
}
