using MathNet.Numerics.LinearAlgebra;

namespace SchaMeshing;

/// <summary>
/// A body that only contact holds is free until it touches, and a solver would fail at once. So a step before the one that
/// loads it moves it up to its support, and presses it home with less than the force that is to come.
/// </summary>
internal sealed class Seating
{
    public const string FirstStepName = "seat_loose_bodies";

    /// <summary>Where moves press the contact, the seat is this share of what they will.</summary>
    private const double ClosureShare = 0.1;

    /// <summary>A contact can be closed if a translation opens it by at least this share, as on a slender cone.</summary>
    private const double LeastOpening = 0.01;

    private readonly RigidModel model;
    private readonly List<RigidContact> seated = [];
    private readonly Vector<double> travel;

    /// <param name="model">The rigid pieces.</param>
    /// <param name="step">The step that is to load them.</param>
    /// <param name="indentationFor">How far a contact may be pressed, given the force that it is to bear.</param>
    public Seating(RigidModel model, StepRestraint step, Func<RigidContact, double, double> indentationFor)
    {
        this.model = model;
        RigidContact[] alreadyBearing = [.. step.Start.Pressed.Intersect(step.BearingThroughout)];
        Motions translations = step.FreeOfHolds.FreeOf(model.AgainstRotation()).FreeOf(model.ResistanceOf(alreadyBearing, _ => false));

        // Each contact in turn, the nearest first, is closed by a translation that leaves those before it as they are.
        travel = model.NewMotion();
        var used = new List<Vector<double>>();
        IEnumerable<RigidContact> toClose = model.Contacts.Where(step.BearingThroughout.Except(alreadyBearing).Contains);
        foreach (RigidContact contact in toClose.OrderBy(contact => contact.LeastGapAt(step.Start.Position)))
        {
            (Vector<double> opening, double gap) = contact.Approach(step.End.Position, step.Start.Position);
            Vector<double> direction = used.Aggregate(translations.Project(opening), (rest, earlier) =>
                rest - rest.DotProduct(earlier) * earlier
            );
            if (direction.L2Norm() < LeastOpening)
                continue;
            direction = direction.Normalize(2);
            double indentation = indentationFor(contact, contact.ForceAt(step.End.Position));
            double closure = step.ClosureByHolds(contact);
            if (closure > 0)
                indentation = Math.Min(indentation, ClosureShare * closure);
            travel -= (gap + indentation + opening.DotProduct(travel)) / opening.DotProduct(direction) * direction;
            used.Add(direction);
            seated.Add(contact);
        }
        Position = step.Start.Position + travel;
        Bearing = [.. alreadyBearing, .. seated];
    }

    public bool IsNeeded => seated.Count > 0;

    /// <summary>Where the pieces are once they are seated.</summary>
    public Vector<double> Position { get; }

    /// <summary>The contacts that bear when the step itself begins, and go on doing so.</summary>
    public IReadOnlyList<RigidContact> Bearing { get; }

    /// <summary>
    /// The earlier holds that it leaves alone, and a hold on the back of each piece that it moves. A whole face is held, so that no
    /// node takes a force of its own.
    /// </summary>
    public List<Hold> Holds(IEnumerable<Hold> earlier, Func<int, Vector3d, string?> backOf)
    {
        double negligible = 1e-3 * travel.InfinityNorm();
        List<Hold> holds = [.. earlier.Where(hold => model.RowsOf(hold).All(row => Math.Abs(row.Of(travel)) <= negligible))];
        Hold[] kept = [.. holds];
        for (int piece = 0; piece < model.Pieces.All.Count; piece++)
        {
            Vector3d own = Pieces.TranslationIn(travel, piece);
            if (own.Length <= negligible || backOf(piece, own.Unit()) is not { } back)
                continue;
            bool IsHeld(int axis) =>
                kept.Any(hold => hold.Direction[axis] != 0 && model.RowsOf(hold).Any(row => row.Entries[0] / 6 == piece));
            IEnumerable<int> axes = Enumerable.Range(0, 3).Where(axis => Math.Abs(own[axis]) > 0.02 * own.Length && !IsHeld(axis));
            holds.AddRange(axes.Select(axis => new Hold(back, Vector3d.Axis(axis), Pieces.TranslationIn(Position, piece)[axis])));
        }
        return holds;
    }
}
