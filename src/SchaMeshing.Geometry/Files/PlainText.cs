using System.Text;

namespace SchaMeshing.Geometry;

/// <summary>Brings the many ways of writing a word in a file's header to one, so that it can be looked up.</summary>
internal static class PlainText
{
    // Each mark, and under it what stands for it. The ring of å stays, since Å is a unit.
    private const string Marked = "µμáàâäãąçčćďéèêëěęíìîïłñňńóòôöõřšśťúùûüůýžźżё−–×\u3000\u00a0\u212b【】、";
    private const string Replaced = "uuaaaaaacccdeeeeeeiiiilnnnooooorsstuuuuuyzzzе--x  å[],";

    /// <summary>In lower case, without accents, with u for the micro sign, and with full-width marks at their usual width.</summary>
    public static string Of(string text)
    {
        var plain = new StringBuilder(text.Length);
        foreach (char mark in text)
        {
            char narrow = mark is >= '！' and <= '～' ? (char)(mark - '！' + '!') : mark;
            char lower = narrow == 'Μ' ? 'u' : char.ToLowerInvariant(narrow);
            int index = char.IsAscii(lower) ? -1 : Marked.IndexOf(lower, StringComparison.Ordinal);
            plain.Append(index < 0 ? lower : Replaced[index]);
        }
        return plain.Replace("ß", "ss").ToString();
    }
}
