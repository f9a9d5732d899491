using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Takes the form off points that are in their plane's frame, and says what is left of it.</summary>
/// <param name="scan">What the points are of, for messages.</param>
/// <param name="diagnostics">Where its notes and warnings go; null where another removal from the same scan gives them.</param>
internal sealed class FormRemoval(Scan scan, List<Diagnostic>? diagnostics)
{
    /// <summary>Heights along z, as instruments give them, are kept while they overstate those along the normal by no more than this factor.</summary>
    private const double MostOverstatement = 1.05;

    /// <summary>
    /// A degree of curvature is form if it holds this share of the variance, and that many times what the next two degrees hold.
    /// In a self-affine surface it holds about twice as much.
    /// </summary>
    private const double NotableShare = 0.2;
    private const double LeastExcess = 12;

    /// <summary>With this share it is form, whatever the next degrees hold.</summary>
    private const double DominantShare = 0.9;

    /// <summary>A simpler form is suggested if it leaves no more than this many times the RMS height that the best one does.</summary>
    private const double GoodEnough = 1.15;

    /// <summary>So is one that leaves no more than this share of the present RMS height.</summary>
    private const double NegligibleShare = 1e-3;

    /// <summary>Heights below this share of the extent are rounding.</summary>
    private const double FlatShare = 1e-9;

    private const int SampleSize = 3000;
    private const int FewestPoints = 200;

    private static readonly Form[] Suggestions = [Form.Sphere, Form.Cylinder, Form.Quadric, Form.Polynomial4];

    public Vector3d[] Remove(Form form, Vector3d[] points, double[] weights)
    {
        if (!Enum.IsDefined(form))
            throw new InputException(DiagnosticCode.InvalidValue, $"{Option.Form} must be one of its named values, but is {(int)form}.");
        Vector3d[] levelled = points;
        if (form != Form.Plane)
        {
            Func<Vector3d, double> height = form.Degree() is { } degree
                ? new PolynomialForm(degree, points, weights).HeightOf
                : AboveRound(form, points, weights);
            levelled = Batches.Map(points.Length, i => points[i] with { Z = height(points[i]) }, Batches.Light);
        }
        if (diagnostics is not null && points.Length >= FewestPoints)
            WarnOfCurvature(form, points, levelled, weights);
        return levelled;
    }

    private static double Variance(Form form, Vector3d[] points, double[] weights)
    {
        Func<Vector3d, double> height;
        if (form.Degree() is { } degree)
        {
            height = new PolynomialForm(degree, points, weights).HeightOf;
        }
        else
        {
            var round = new RoundForm(form == Form.Cylinder, points, weights);
            height = point => round.At(point).Height;
        }
        return points.Zip(weights, (point, weight) => weight * Math.Pow(height(point), 2)).Sum() / weights.Sum();
    }

    private Func<Vector3d, double> AboveRound(Form form, Vector3d[] points, double[] weights)
    {
        var round = new RoundForm(form == Form.Cylinder, points, weights);
        string side = round.Radius > 0 ? "convex" : "concave";
        Phrase text = $"Took a {side} {form.Name()} of radius {scan.Shown(Math.Abs(round.Radius))} off {scan.Name}.";
        double overstatement = Math.Sqrt(Sampling.Of(points, SampleSize).Average(point => Math.Pow(round.At(point).Cosine, -2)));
        if (overstatement <= MostOverstatement)
        {
            diagnostics?.Add(Diagnostic.Note(DiagnosticCode.Converted, text));
            return point => round.At(point).Height / round.At(point).Cosine;
        }

        double steepest = double.RadiansToDegrees(Math.Acos(points.Min(point => round.At(point).Cosine)));
        diagnostics?.Add(
            Diagnostic.Warning(
                DiagnosticCode.Distorted,
                $"{text} It slopes by up to {steepest:F0}°, so heights are taken along its normal, and wavelengths are foreshortened "
                    + $"towards the rim. A smaller patch keeps them true."
            )
        );
        return point => round.At(point).Height;
    }

    private void WarnOfCurvature(Form form, Vector3d[] withForm, Vector3d[] levelled, double[] allWeights)
    {
        int[] sample = Sampling.Indices(levelled.Length, SampleSize);
        Vector3d[] points = Array.ConvertAll(sample, i => levelled[i]);
        double[] weights = Array.ConvertAll(sample, i => allWeights[i]);
        double left = Variance(Form.Plane, points, weights);
        if (!(Math.Sqrt(left) > FlatShare * Bounds.Of(points).Diagonal) || form.Degree() > 3)
            return;

        // Look at degree 2, unless that is gone, and then at degree 4.
        double afterQuadric = Variance(Form.Quadric, points, weights);
        double afterQuartic = Variance(Form.Polynomial4, points, weights);
        bool IsForm(double after, double afterNext) =>
            left - after > DominantShare * left || left - after > Math.Max(NotableShare * left, LeastExcess * (after - afterNext));
        if (
            !IsForm(afterQuadric, afterQuartic)
            && (form == Form.Plane || !IsForm(afterQuartic, Variance(Form.Polynomial6, points, weights)))
        )
            return;

        Vector3d[] original = Array.ConvertAll(sample, i => withForm[i]);
        (Form Form, double Rms)[] trials =
        [
            .. Suggestions.Where(other => other != form).Select(other => (other, Math.Sqrt(Variance(other, original, weights)))),
        ];
        double best = trials.Min(trial => trial.Rms);
        (Form better, double rms) = trials.First(trial => trial.Rms <= Math.Max(GoodEnough * best, NegligibleShare * Math.Sqrt(left)));
        diagnostics?.Add(
            Diagnostic.Warning(
                DiagnosticCode.FormLeft,
                $"Curvature is left in {scan.Name}, and passes as roughness: its RMS height is {scan.Shown(Math.Sqrt(left))} above the "
                    + $"{form.Name()}, and would be {scan.Shown(rms)} with {better.AsOption()}."
            )
        );
    }
}
