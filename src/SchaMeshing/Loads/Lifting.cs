using MathNet.Numerics.LinearAlgebra;

namespace SchaMeshing;

/// <summary>
/// A body that is dragged over its support with nothing to press it bears no force, but its friction would leave a solver
/// undecided at every point. Where a step's solution is sure to be free of stress, such a body is pinned just clear instead.
/// </summary>
internal static class Lifting
{
    /// <summary>In edge lengths: far above rounding, and far below anything that matters.</summary>
    private const double Clearance = 1e-6;

    /// <summary>The edge of a tilted face reaches a little further than its stops.</summary>
    private const double ShareOfTilt = 0.05;

    /// <summary>Where the pieces are to be pinned; null if the step needs no such thing, or may have stresses.</summary>
    public static Vector<double>? PositionIn(StepRestraint step, StepLoads? before, RigidModel model, PlacedContacts contacts)
    {
        // A load that falls to nothing, or increments that were asked for, have results on the way, which pins would falsify.
        bool isUnloaded = !step.Step.HasLoads && before?.HasLoads != true && !step.StrainsAPiece && step.End.Pressed.Count == 0;
        bool showsPath = step.Start.Pressed.Count > 0 && step.Step.Step.Increments > 1;
        bool isPlain = model.Contacts.All(contact => contact is { Patch.Kind: PatchKind.Flat, IsRough: false });
        bool rubs = model.Contacts.Any(contact => contact.Contact.Friction > 0);
        if (!isUnloaded || showsPath || !isPlain || !rubs || step.Restrainable.Count == 0)
            return null;

        Stop[] stops = [.. model.Contacts.SelectMany(contact => contact.StopsAt(step.End.Position, friction: 0))];
        double tilt = stops.Max(stop => stop.Gap) - stops.Min(stop => stop.Gap);
        double clearance = Clearance * model.Contacts.Min(contact => contacts.GapOf(contact).EdgeLength) + ShareOfTilt * tilt;
        Stop[] widened = [.. stops.Select(stop => stop with { Gap = stop.Gap - clearance })];
        Vector<double> lifted = step.End.Position + StopSolver.Solve(step.Closing, widened, model.NewMotion()).Motion;
        return model.Contacts.All(contact => contact.LeastGapAt(lifted) > -1e-3 * clearance) ? lifted : null;
    }
}
