namespace SchaMeshing;

/// <summary>What follows the mesh in an <c>.inp</c> file: materials, contact and steps, in the solver's own dialect.</summary>
internal sealed class DeckWriter(AsciiWriter text, VolumeMesh mesh, Solver solver)
{
    /// <summary>The overlap is then about a tenth of what the elements next to it are compressed by.</summary>
    private const double PenaltyFactor = 10;

    private bool IsAbaqus => solver == Solver.Abaqus;

    public void Write()
    {
        foreach (MeshBody body in mesh.Bodies.Where(body => body.Material is not null))
        {
            text.Line($"*MATERIAL, NAME={body.Name}\n*ELASTIC");
            Numbers(body.Material!.Young, body.Material.Poisson);
            text.Line($"*SOLID SECTION, ELSET={body.Name}, MATERIAL={body.Name}");
        }
        foreach ((Contact contact, ContactGap gap) in (mesh.Model?.Contacts ?? []).Zip(mesh.Contacts))
            Pair(contact, gap);
        for (int i = 0; i < mesh.Steps.Count; i++)
            Step(mesh.Steps[i], i == 0 ? null : mesh.Steps[i - 1]);
    }

    private void Numbers(params double[] values)
    {
        for (int i = 0; i < values.Length; i++)
            InpWriter.Number(text.Text(i > 0 ? ", " : ""), values[i]);
        text.End();
    }

    /// <summary>There is no ADJUST: it would move nodes onto the other surface, and flatten the roughness.</summary>
    private void Pair(Contact contact, ContactGap gap)
    {
        double modulus = mesh.Model!.Faces.Where(face => face.Name == contact.Main || face.Name == contact.Secondary)
            .Min(face => mesh.Bodies.First(body => body.Name == face.Body).Material!.Young);
        double penalty = contact.Penalty ?? Rounded(PenaltyFactor * modulus / gap.EdgeLength);
        text.Line($"*SURFACE INTERACTION, NAME={contact.Name}\n*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR");
        Numbers(penalty);
        if (contact.Friction > 0)
        {
            text.Line("*FRICTION");
            Numbers(IsAbaqus ? [contact.Friction] : [contact.Friction, penalty / 20]);
        }
        text.Line($"*CONTACT PAIR, INTERACTION={contact.Name}, TYPE=SURFACE TO SURFACE\n{contact.Secondary}, {contact.Main}");
    }

    private static double Rounded(double value) =>
        Math.Pow(10, Math.Floor(Math.Log10(value)) - 1) is var unit ? Math.Round(value / unit) * unit : value;

    private void Step(DeckStep step, DeckStep? before)
    {
        text.Line(IsAbaqus ? $"*STEP, NAME={step.Name}, NLGEOM=NO, INC=10000" : $"** Step {step.Name}\n*STEP, INC=10000").Line("*STATIC");
        Numbers(1.0 / step.Increments, 1, 1e-6, 1.0 / step.Increments);
        bool releases = before?.Constraints.Any(old => !step.Constraints.Any(c => c with { Value = old.Value } == old)) == true;
        text.Line(releases ? "*BOUNDARY, OP=NEW" : "*BOUNDARY");
        foreach (Constraint c in step.Constraints)
            InpWriter.Number(text.Text(Phrase.Of($"{c.Face ?? Phrase.Of($"{c.Node + 1}")}, {c.Axis + 1}, {c.Axis + 1}, ")), c.Value).End();
        if (step.Pressures.Length > 0)
            text.Line("*DSLOAD");
        foreach ((string face, double pressure) in step.Pressures)
            InpWriter.Number(text.Text($"{face}, P, "), pressure).End();
        if (step.Reported.Length > 0)
            Requests(step);
        text.Line("*END STEP");
    }

    private void Requests(DeckStep step)
    {
        IReadOnlyList<Contact> contacts = mesh.Model!.Contacts;
        if (IsAbaqus)
        {
            text.Line("*OUTPUT, FIELD\n*NODE OUTPUT\nU, RF\n*ELEMENT OUTPUT\nS");
            if (contacts.Count > 0)
                text.Line("*CONTACT OUTPUT\nCSTRESS, CDISP\n*OUTPUT, HISTORY");
            foreach (Contact contact in contacts)
                text.Line($"*CONTACT OUTPUT, SLAVE={contact.Secondary}, MASTER={contact.Main}\nCAREA, CFN, CFS");
            foreach (string face in step.Reported)
                text.Line($"*NODE PRINT, NSET={face}, TOTALS=YES, SUMMARY=NO\nRF");
            return;
        }
        foreach (string face in step.Reported)
            text.Line($"*NODE PRINT, NSET={face}, TOTALS=ONLY\nRF");
        foreach ((string face, _) in step.Pressures)
            text.Line($"*NODE PRINT, NSET={face}\nU");
        foreach (Contact contact in contacts)
            text.Line($"*CONTACT PRINT, SLAVE={contact.Secondary}, MASTER={contact.Main}\nCF");
        text.Line("*NODE FILE\nU\n*EL FILE\nS");
        if (contacts.Count > 0)
            text.Line("*CONTACT FILE\nCDIS, CSTR");
    }
}
