namespace SchaMeshing;

/// <summary>The materials that bodies are solved with.</summary>
internal static class Sections
{
    /// <summary>
    /// A rigid body is this many times as stiff as the stiffest other; and more if it is slender enough to bend, up to the
    /// second.
    /// </summary>
    private const double RigidFactor = 1e4;
    private const double MostRigidFactor = 1e6;

    /// <summary>A body counts as slender from this many thicknesses across.</summary>
    private const double Stocky = 8;

    /// <summary>Without Poisson's effect a stiff body has no strain of its own to pass on.</summary>
    private const double RigidPoisson = 0;

    /// <summary>
    /// A rigid body is meshed, and made so stiff that it keeps its shape. Unlike a solver's own rigid body, it can then be held
    /// and loaded through any face, and each face has its reaction.
    /// </summary>
    public static IEnumerable<Section> Of(ModelPlan plan, JoinedMesh mesh, List<Diagnostic> diagnostics)
    {
        double? stiffest = plan.Parts.Where(part => !part.Body.Rigid).Max(part => part.Body.Material?.Young);
        foreach (MeshBody body in mesh.Bodies)
        {
            Part? rigid = plan.Parts.FirstOrDefault(part => part.Body.Name == body.Name && part.Body.Rigid);
            if (rigid is not null && stiffest is not null)
            {
                double factor = RigidFactorOf(rigid);
                diagnostics.Add(
                    Diagnostic.Note(
                        DiagnosticCode.Assumed,
                        $"{body.Name} is made rigid by a modulus of {factor:0e0} times the greatest of the other bodies."
                    )
                );
                yield return new Section(body.Name, new Material(factor * stiffest.Value, RigidPoisson));
            }
            else if (body.Material is not null)
            {
                yield return new Section(body.Name, body.Material);
            }
        }
    }

    private static double RigidFactorOf(Part part)
    {
        double thickness = 2 * part.Donor.Volume / part.Donor.Faces.Sum(face => face.Area);
        double slenderness = part.Donor.Bounds.Diagonal / thickness / Stocky;
        double powerOfTen = Math.Pow(10, Math.Round(Math.Log10(RigidFactor * slenderness * slenderness)));
        return Math.Clamp(powerOfTen, RigidFactor, MostRigidFactor);
    }
}
