namespace SchaMeshing;

public sealed partial class Donor
{
    /// <summary>The faces that a selector such as <c>type=plane and z=max</c> matches.</summary>
    /// <exception cref="InputException">The selector is malformed or matches nothing.</exception>
    public IReadOnlyList<DonorFace> Select(string selector) => [.. Selector.Match(this, selector).Select(face => Faces[face])];

    /// <summary>
    /// For each of <see cref="Faces"/>, a selector that picks it, with the rest of its shape, by its name, its place or its type.
    /// Only a face that another body covers whole may need its id.
    /// </summary>
    public IReadOnlyList<string> Selectors() => LastingSelectors.Of(this);
}
