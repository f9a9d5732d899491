using MathNet.Numerics.LinearAlgebra;

namespace SchaMeshing;

/// <summary>Puts rigid motions into words.</summary>
internal static class MotionNames
{
    /// <summary>One piece's part in a motion: "translation along x", or "rotation about (0.7, 0.7, 0)".</summary>
    public static string Of(Vector<double> motion, int piece)
    {
        Vector3d translation = Pieces.TranslationIn(motion, piece);
        Vector3d rotation = Pieces.RotationIn(motion, piece);

        // Tipping over an edge moves the centre about as much as it turns the piece.
        return rotation.Length > 0.5 * translation.Length
            ? $"rotation about {Direction(rotation)}"
            : $"translation along {Direction(translation)}";
    }

    /// <summary>One piece's part in a space of motions: "translation along x and y, and rotation about z".</summary>
    public static string Of(Motions motions, int piece)
    {
        double largest = Enumerable.Range(6 * piece, 6).Max(motions.ShareOfEntry);
        string Axes(int first)
        {
            double[] shares = [.. Enumerable.Range(first, 3).Select(entry => motions.ShareOfEntry(entry) / largest)];
            int[] axes = [.. Enumerable.Range(0, 3).Where(axis => shares[axis] > 0.2)];
            string names = string.Join(", ", axes.Select(axis => "xyz"[axis]));

            // Oblique motions have parts along more axes than there are motions.
            return axes.Length > 1 && shares.Sum() / shares.Max() < axes.Length - 0.5 ? $"a mix of {names}" : names;
        }
        string translations = Axes(6 * piece);
        string rotations = Axes(6 * piece + 3);
        string[] kinds =
        [
            translations == "" ? "" : $"translation along {translations}",
            rotations == "" ? "" : $"rotation about {rotations}",
        ];
        return string.Join(" and ", kinds.Where(kind => kind != ""));
    }

    /// <summary>"step press", or "steps press, shear".</summary>
    public static string Steps(IEnumerable<string> names) => $"{(names.Count() == 1 ? "step" : "steps")} {string.Join(", ", names)}";

    private static string Direction(Vector3d vector)
    {
        Vector3d unit = vector.Unit();
        int axis = Enumerable.Range(0, 3).MaxBy(a => Math.Abs(unit[a]));
        if (Math.Abs(unit[axis]) > 0.99)
            return $"{"xyz"[axis]}";
        return Phrase.Of($"({Math.Round(unit.X, 2)}, {Math.Round(unit.Y, 2)}, {Math.Round(unit.Z, 2)}), mostly {"xyz"[axis]}");
    }
}
