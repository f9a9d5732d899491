namespace SchaMeshing;

/// <summary>One side of a solid element.</summary>
/// <param name="Element">The index of the element, from 0.</param>
/// <param name="Side">The index of the side, from 0, as <see cref="ElementType.SideNodes"/> takes it.</param>
public readonly record struct ElementSide(int Element, int Side)
{
    /// <summary>By element, and then by side.</summary>
    internal static ElementSide[] Sorted(IEnumerable<ElementSide> sides) =>
        [.. sides.OrderBy(side => (long)side.Element << 8 | (uint)side.Side)];

    /// <summary>The same side, where its element stands after that many others.</summary>
    internal ElementSide After(int elements) => this with { Element = elements + Element };
}
