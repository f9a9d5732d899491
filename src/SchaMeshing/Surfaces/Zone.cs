namespace SchaMeshing;

/// <summary>A named selection as the mesher sees it.</summary>
/// <param name="Name">The name of its sets in the output.</param>
/// <param name="Footprint">Where it is.</param>
/// <param name="Field">Its roughness, if any.</param>
/// <param name="Size">The edge length on it, if it is to be refined.</param>
/// <param name="Growth">The gain in edge length with distance from it.</param>
/// <param name="SizeIsOurs">Whether the size is a default, which may be lowered to keep the mesh close to the surface.</param>
internal sealed record Zone(string Name, Footprint Footprint, RoughnessField? Field, double? Size, double Growth, bool SizeIsOurs)
{
    /// <summary>The RMS distance of a mesh from the exact surface, over the RMS height, that a default size must meet.</summary>
    public const double AllowedDeviation = 0.05;

    public static Zone Of(string name, Donor donor, int[] faces, FaceOptions face, MeshOptions options, List<string> warnings, CancellationToken cancellation)
    {
        Require.Positive(face.Size, "--size");
        Require.Between(face.Growth, 0, 2, "--growth");
        var footprint = new Footprint(donor, faces, face.Region);
        RoughnessField? field = face.Roughness is null ? null : new RoughnessField(face.Roughness, footprint, warnings, cancellation);

        // Even if all the height were in the shortest wave, these give a deviation of about 3.5%.
        double? usual = field is not null
            ? Math.Min(field.FinestDetail / (options.Order == 2 ? 4 : 9), Math.Sqrt(footprint.Area) / 8)
            : face.Region is not null ? footprint.Width / 20 : null;
        double? asked = face.Size ?? options.Size;
        return new Zone(name, footprint, field, asked ?? usual, face.Growth ?? options.Growth, asked is null);
    }
}
