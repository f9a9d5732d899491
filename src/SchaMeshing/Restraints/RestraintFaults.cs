using MathNet.Numerics.LinearAlgebra;

namespace SchaMeshing;

/// <summary>The refusals of steps that cannot be solved.</summary>
internal static class RestraintFaults
{
    /// <summary>Shares of a motion: from which it counts as a slide, and from which a piece goes with the one that moves most.</summary>
    private const double MostlySliding = 0.7;
    private const double Together = 0.9;

    /// <summary><paramref name="escape"/> is the motion that the load starts, and <paramref name="sliding"/> those that only slide.</summary>
    public static InputException Unrestrained(StepLoads step, RigidModel model, Vector<double> escape, Motions sliding, Rest end)
    {
        // A slide leaves the cone of friction at a slant, which is no motion that the body would make.
        Vector<double> slide = sliding.Project(escape);
        Vector<double> motion = slide.L2Norm() > MostlySliding * escape.L2Norm() ? slide : escape;
        double largest = Enumerable.Range(0, model.Pieces.All.Count).Max(piece => Pieces.ShareIn(motion, piece));
        int[] moved = [.. Enumerable.Range(0, model.Pieces.All.Count).Where(piece => Pieces.ShareIn(motion, piece) > Together * largest)];

        // A contact between pieces that fall together could not have held them.
        RigidContact[] contacts =
        [
            .. model.Contacts.Where(contact => contact.Pieces.Intersect(moved).Any() && contact.Pieces.Except(moved).Any()),
        ];
        string others = string.Concat(moved.Skip(1).Select(piece => $" Nor does anything hold {model.Pieces.All[piece].Name}."));
        bool rubs = contacts.Any(contact => end.Pressed.Contains(contact) && contact.Contact.Friction > 0);
        string advice = (contacts, rubs) switch
        {
            ([], _) => "Hold a face of it that way, or put it in contact with a body that is held.",
            (_, true) => "Its contact only pushes, and rubs only as far as its friction goes. Move a face in place of loading it.",
            _ => "Its contact only pushes, and rubs only with friction and under pressure. Hold it that way, or check the load's sign.",
        };
        return Faults.At(
            step.Key,
            DiagnosticCode.Unrestrained,
            $"{NothingHolds(model, moved[0], motion)}, which its load drives.{others} {advice}"
        );
    }

    public static InputException Tips(StepLoads step, RigidModel model, int piece, Vector<double> motion) =>
        Faults.At(
            step.Key,
            DiagnosticCode.Unrestrained,
            $"{NothingHolds(model, piece, motion)}, and it is pressed over the edge of its contact, so it tips. "
                + $"Move a face that lies over the contact, or hold this one in more directions."
        );

    public static InputException Ejects(StepLoads step, RigidModel model, RigidContact contact, Vector<double> motion)
    {
        int piece = contact.Pieces.MaxBy(index => Pieces.ShareIn(motion, index));
        return Faults.At(
            step.Key,
            DiagnosticCode.Unrestrained,
            $"{NothingHolds(model, piece, motion)}, so {Option.Interference} of contact {contact.Contact.Name} would only push it away. "
                + $"Hold it that way. A cone holds itself only if its friction is above the tangent of its half-angle."
        );
    }

    public static InputException StrainsRigidBody(StepLoads step, Piece piece) =>
        Faults.At(
            step.Key,
            DiagnosticCode.ConflictingHolds,
            $"the holds of {piece.Name} contradict each other: it is rigid, and no rigid motion meets them all."
        );

    private static string NothingHolds(RigidModel model, int piece, Vector<double> motion) =>
        $"nothing holds {model.Pieces.All[piece].Name} against {MotionNames.Of(motion, piece)}";
}
