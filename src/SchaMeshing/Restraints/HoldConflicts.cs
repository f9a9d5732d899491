using MathNet.Numerics.LinearAlgebra;

namespace SchaMeshing;

/// <summary>Finds holds that ask for two displacements of one point, from the smooth faces.</summary>
internal sealed class HoldConflicts(SmoothModel smooth)
{
    /// <summary>Holds agree if they miss each other by less than this share of the largest.</summary>
    private const double Agreement = 1e-6;

    private readonly Dictionary<(string, string), bool> meeting = [];
    private readonly int[] groupOfPart = smooth.Plan.BondedGroups();

    public static InputException Refusal(string key, IEnumerable<string> faces)
    {
        string[] names = [.. faces.Distinct()];
        string who = names.Length == 1 ? $"the holds of {names[0]}" : $"{string.Join(" and ", names)} share points, and their holds";
        return Faults.At(
            key,
            DiagnosticCode.ConflictingHolds,
            $"{who} contradict each other. Give them one displacement, leave that direction free on one, "
                + $"or confine one with {Option.Within}."
        );
    }

    /// <summary>Whether one displacement meets all of them.</summary>
    public static bool Agree(IReadOnlyList<Hold> holds)
    {
        double largest = holds.Select(hold => Math.Abs(hold.Value)).DefaultIfEmpty().Max();
        if (largest == 0)
            return true;
        Matrix<double> directions = Matrix<double>.Build.Dense(holds.Count, 3, (row, axis) => holds[row].Direction[axis]);
        Vector<double> values = Vector<double>.Build.Dense(holds.Count, row => holds[row].Value);
        Matrix<double> gram = directions.TransposeThisAndMultiply(directions) + 1e-12 * Matrix<double>.Build.DenseIdentity(3);
        Vector<double> displacement = gram.Solve(directions.TransposeThisAndMultiply(values));
        return (directions * displacement - values).InfinityNorm() <= Agreement * largest;
    }

    /// <exception cref="InputException">Two holds of the step conflict.</exception>
    public void Check(StepLoads step)
    {
        string[] faces = [.. step.Holds.Select(hold => hold.Face).Distinct()];
        Hold[] HoldsOn(params string[] some) => Array.FindAll(step.Holds, hold => some.Contains(hold.Face));
        foreach ((int i, string first) in faces.Index())
        {
            foreach (string second in faces.Skip(i))
            {
                if (!Agree(HoldsOn(first, second)) && Meet(first, second))
                    throw Refusal(step.Key, [first, second]);
            }
        }

        // All of a platen is one point.
        foreach (Face platen in smooth.Plan.Model.Faces.Where(face => face.Platen))
        {
            string[] meetingIt = Array.FindAll(faces, face => Meet(face, platen.Name));
            if (!Agree(HoldsOn(meetingIt)))
                throw Refusal(step.Key, [.. meetingIt, platen.Name]);
        }
    }

    private bool Meet(string first, string second)
    {
        if (first == second)
            return true;
        if (!meeting.TryGetValue((first, second), out bool meet))
        {
            bool shareNodes = groupOfPart[smooth[first].Part] == groupOfPart[smooth[second].Part];
            meeting[(first, second)] = meet =
                shareNodes && (Reaches(smooth[first], smooth[second]) || Reaches(smooth[second], smooth[first]));
        }
        return meet;
    }

    private static bool Reaches(SmoothFace face, SmoothFace other)
    {
        Donor donor = face.Zone.Footprint.Donor;
        bool IsOnOther(FacePoint corner)
        {
            // The solids of an assembly may touch, and yet share no node.
            FacePoint nearest = other.Nearest(corner.Position);
            bool isOtherSolid = face.Part == other.Part && donor.Faces[corner.DonorFace].Body != donor.Faces[nearest.DonorFace].Body;
            return !isOtherSolid
                && nearest.Position.DistanceTo(corner.Position) <= donor.Tolerance
                && other.Holds(nearest with { Tolerance = 0 });
        }
        return face.Corners.Any(IsOnOther);
    }
}
