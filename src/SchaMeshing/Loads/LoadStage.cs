namespace SchaMeshing;

/// <summary>From a model's materials, contacts and steps, and its finished mesh, to all that a solver must be told.</summary>
internal static class LoadStage
{
    /// <exception cref="InputException">The steps cannot be solved, or a tie cannot be made.</exception>
    public static LoadCase Run(SmoothModel smooth, PositionedMesh positioned, IReadOnlyList<MeshedPart> parts, SolvedHalfSpaces halfSpaces)
    {
        Model model = smooth.Plan.Model;
        var diagnostics = new List<Diagnostic>();
        Section[] sections = [.. Sections.Of(smooth.Plan, positioned.Mesh, diagnostics)];
        if (!HasAnyLoads(model))
        {
            Equation[] periodic = [.. new NodeRules(positioned.Mesh, [], []).PeriodicEquations];
            return new LoadCase
            {
                Sections = sections,
                PeriodicEquations = periodic,
                Diagnostics = diagnostics,
            };
        }

        // What holds in every step.
        var check = new RestraintCheck(smooth, positioned.Contacts);
        var rules = new NodeRules(positioned.Mesh, model.Faces.Where(face => face.Platen), check.Steps.SelectMany(step => step.Step.Holds));
        Dictionary<Contact, ContactGap> gaps = model.Contacts.Zip(positioned.Contacts).ToDictionary();
        var tying = new Tying(smooth, positioned.Mesh, rules, diagnostics);
        Tie[] ties = [.. model.Contacts.Where(contact => contact.Tie).Select(tie => rules.OnLeaders(tying.Of(tie, gaps[tie])))];
        var laws = new Laws(smooth, check, positioned, halfSpaces, diagnostics);
        Interaction InteractionOf(RigidContact contact)
        {
            Interaction plain = Interactions.Of(contact, gaps[contact.Contact], smooth, diagnostics);
            return plain with { Law = laws.Of(contact, plain.Penalty) };
        }
        Interaction[] interactions = [.. check.Model.Contacts.Select(InteractionOf)];
        var loads = new LoadCase
        {
            Sections = sections,
            Interactions = interactions,
            Ties = ties,
            PeriodicEquations = [.. rules.PeriodicEquations],
            Equations = [.. rules.Equations],
            OnFaces = [.. check.Steps.Select(step => step.Step)],
            Diagnostics = [.. DiagnosticsOf(check), .. diagnostics],
        };
        return model.Steps.Count == 0 ? loads : StepBuilder.Complete(loads, check, positioned, parts, rules);
    }

    /// <summary>As much of this stage as needs no mesh.</summary>
    /// <exception cref="InputException">The steps cannot be solved.</exception>
    public static IEnumerable<Diagnostic> Check(SmoothModel smooth) =>
        HasAnyLoads(smooth.Plan.Model) ? DiagnosticsOf(new RestraintCheck(smooth, null)) : [];

    private static bool HasAnyLoads(Model model) => model.Steps.Count + model.Contacts.Count > 0 || model.Faces.Any(face => face.Platen);

    private static List<Diagnostic> DiagnosticsOf(RestraintCheck check)
    {
        SmoothModel smooth = check.Model.Smooth;
        IEnumerable<RigidContact> loaded = check.Model.Contacts.Where(contact =>
            check.Steps.Any(step => step.End.Pressed.Contains(contact))
        );
        List<Diagnostic> diagnostics =
        [
            .. check.Diagnostics,
            .. loaded.SelectMany(contact => Interactions.YieldWarnings(contact.Contact, smooth)),
        ];
        Model model = smooth.Plan.Model;
        if (model.Bodies.Any(body => body.ElementTypeIn(model.Mesh) == ElementType.Tetrahedron4 && body.Material?.HardeningCurve.Count > 0))
            diagnostics.Add(
                Diagnostic.Warning(
                    DiagnosticCode.CoarseMesh,
                    $"Linear tetrahedra lock as soon as a material yields, and bear far too much. Use {Option.Order.Is("2")}."
                )
            );
        return diagnostics;
    }
}
