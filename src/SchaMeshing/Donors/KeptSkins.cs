namespace SchaMeshing;

/// <summary>
/// The skins of an assembly's bodies from earlier attempts at one mesh. A retry mostly changes the sizes on a few bodies, and
/// the others need not be remeshed.
/// </summary>
internal sealed class KeptSkins
{
    /// <summary>Sizes within this share of each other are the same. A field's search is itself up to 2% off, either time.</summary>
    private const double SameSize = 0.05;

    private readonly Dictionary<int, Kept> kept = [];

    /// <summary>The places of the nodes that any attempt could not put on the donor.</summary>
    public List<Vector3d> Unprojected { get; } = [];

    public void Keep(int body, FacedSurface skin, SizeField field) => kept[body] = new Kept(skin, field);

    /// <summary>The earlier skins of those of the bodies on whose corners the field asks for the same sizes as before.</summary>
    public Dictionary<int, FacedSurface> Suiting(IReadOnlyList<int> bodies, SizeField field, CancellationToken cancellation)
    {
        FacedSurface?[] skins = Batches.Map(bodies.Count, i => Suiting(bodies[i], field), batch: 1, cancellation);
        return Enumerable.Range(0, skins.Length).Where(i => skins[i] is not null).ToDictionary(i => bodies[i], i => skins[i]!);
    }

    private FacedSurface? Suiting(int body, SizeField field)
    {
        if (!kept.TryGetValue(body, out Kept? earlier))
            return null;
        bool isSame = earlier.Sizes.Value.All(corner => Math.Abs(field.On(corner.Face, corner.Place) / corner.Size - 1) <= SameSize);
        return isSame ? earlier.Skin : null;
    }

    private readonly record struct SizedCorner(int Face, Vector3d Place, double Size);

    private sealed class Kept(FacedSurface skin, SizeField field)
    {
        public FacedSurface Skin { get; } = skin;

        /// <summary>What it was made for. Only a retry asks.</summary>
        public Once<SizedCorner[]> Sizes { get; } = new(() => SizesOn(skin, field));

        private static SizedCorner[] SizesOn(FacedSurface skin, SizeField field)
        {
            int[] corners = skin.Flat().Corners;
            SizedCorner At(int face, Vector3d place) => new(face, place, field.On(face, place));
            return
            [
                .. Enumerable
                    .Range(0, corners.Length)
                    .DistinctBy(h => corners[h])
                    .Select(h => At(skin.FaceOf[h / 3], skin.Nodes[corners[h]])),
            ];
        }
    }
}
