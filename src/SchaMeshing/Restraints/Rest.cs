using MathNet.Numerics.LinearAlgebra;

namespace SchaMeshing;

/// <summary>Where rigid pieces come to rest, and which contacts bear there.</summary>
/// <param name="Position">Their motion from the start of the analysis.</param>
/// <param name="Pressed">The contacts that bear.</param>
/// <param name="Unresisted">The part of the load that the stops could not take.</param>
internal sealed record Rest(Vector<double> Position, HashSet<RigidContact> Pressed, Vector<double> Unresisted)
{
    /// <summary>The pieces as they are placed, where only a press fit bears.</summary>
    public static Rest Unloaded(RigidModel model, StepLoads first)
    {
        Vector<double> zero = model.NewMotion();
        Motions free = model.Under([.. first.Holds.Select(hold => hold with { Value = 0 })], zero).Free;
        Motions closing = free.Split(model.ResistanceOf(model.Contacts, _ => false)).Resisted;
        return Among(model, closing, zero, zero, withFriction: model.Contacts.Any(contact => contact.IsWedged)) with { Position = zero };
    }

    /// <summary>Where a load takes them from a position, by the motions of a space.</summary>
    public static Rest Among(RigidModel model, Motions space, Vector<double> from, Vector<double> load, bool withFriction)
    {
        IEnumerable<Stop> StopsOf(RigidContact contact) =>
            contact.StopsAt(from, withFriction ? contact.FrictionWith(interlocking: true) : 0);
        (Vector<double> motion, Vector<double> unresisted) = StopSolver.Solve(space, [.. model.Contacts.SelectMany(StopsOf)], load);

        // The solver's soft spring presses a little too, and rounding does.
        double rounding = 1e-10 * model.Pieces.All.Max(piece => piece.Radius) + 1e-7 * from.InfinityNorm();
        bool isLoaded = space.Project(load).L2Norm() > 1e-9 * load.L2Norm();
        bool Bears(RigidContact contact)
        {
            Stop[] own = [.. StopsOf(contact)];
            double deepest = own.Max(stop => -stop.Gap - stop.Opening.Of(motion));
            double force = own.Sum(stop => stop.Stiffness * Math.Max(0, -stop.Gap - stop.Opening.Of(motion)));
            bool carriesLoad = isLoaded && force > 1e-6 * load.L2Norm();
            return force > 10 * unresisted.L2Norm() && (carriesLoad || deepest > rounding);
        }
        return new Rest(from + motion, [.. model.Contacts.Where(Bears)], unresisted);
    }
}
