namespace SchaMeshing;

public sealed partial class Donor
{
    /// <summary>The faces that a selector such as <c>type=plane and z=max</c> matches.</summary>
    /// <exception cref="InputException">The selector is malformed or matches nothing.</exception>
    public IReadOnlyList<DonorFace> Select(string selector) => [.. Selector.Match(this, selector).Select(face => Faces[face])];
}
