using System.Diagnostics;

namespace SchaMeshing;

/// <summary>What follows the mesh in an <c>.inp</c> file: materials, contact and steps, in the solver's own dialect.</summary>
internal sealed class DeckWriter(AsciiWriter text, Solver solver)
{
    /// <summary>CalculiX needs a stiffness for sticking too: this part of the penalty, a twentieth.</summary>
    private const double PenaltyPerStickSlope = 20;

    /// <summary>Of a step, which lasts 1.</summary>
    private const double LeastIncrement = 1e-6;

    private bool IsAbaqus => solver == Solver.Abaqus;

    public void Write(IEnumerable<MeshBody> bodies, LoadCase loads)
    {
        foreach (MeshBody body in bodies)
            WriteMaterial(body);
        foreach (Interaction interaction in loads.Interactions)
            WriteContact(interaction);
        AnalysisStep? before = null;
        foreach (AnalysisStep step in loads.Steps)
        {
            WriteStep(step, before, loads.Interactions);
            before = step;
        }
    }

    private static string TargetOf(Constraint constraint) =>
        constraint switch
        {
            FaceConstraint onFace => onFace.Face,
            NodeConstraint onNode => Phrase.Of($"{onNode.Node + 1}"),
            _ => throw new UnreachableException(),
        };

    private void WriteNumbers(params double[] values)
    {
        for (int i = 0; i < values.Length; i++)
            InpWriter.Number(text.Text(i > 0 ? ", " : ""), values[i]);
        text.End();
    }

    private void WriteMaterial(MeshBody body)
    {
        if (body.Material is not { } material)
            return;
        text.Line($"*MATERIAL, NAME={body.Name}");
        text.Line("*ELASTIC");
        WriteNumbers(material.Young, material.Poisson);
        text.Line($"*SOLID SECTION, ELSET={body.Name}, MATERIAL={body.Name}");
    }

    /// <summary>There is no ADJUST: it would move nodes onto the other surface, and flatten the roughness.</summary>
    private void WriteContact(Interaction contact)
    {
        text.Line($"*SURFACE INTERACTION, NAME={contact.Name}");
        text.Line("*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR");
        WriteNumbers(contact.Penalty);
        if (contact.Friction > 0)
        {
            text.Line("*FRICTION");
            WriteNumbers(IsAbaqus ? [contact.Friction] : [contact.Friction, contact.Penalty / PenaltyPerStickSlope]);
        }
        text.Line($"*CONTACT PAIR, INTERACTION={contact.Name}, TYPE=SURFACE TO SURFACE");
        text.Line($"{contact.Secondary}, {contact.Main}");
    }

    private void WriteStep(AnalysisStep step, AnalysisStep? before, IReadOnlyList<Interaction> contacts)
    {
        text.Line(IsAbaqus ? $"*STEP, NAME={step.Name}, NLGEOM=NO, INC=10000" : $"** Step {step.Name}\n*STEP, INC=10000");
        text.Line("*STATIC");
        double increment = 1.0 / step.Increments;
        WriteNumbers(increment, 1, LeastIncrement, increment);

        bool releases = before is not null && step.Releases(before);
        text.Line(releases ? "*BOUNDARY, OP=NEW" : "*BOUNDARY");
        foreach (Constraint constraint in step.Constraints)
        {
            text.Text(Phrase.Of($"{TargetOf(constraint)}, {constraint.Axis + 1}, {constraint.Axis + 1}, "));
            WriteNumbers(constraint.Value);
        }

        if (step.Pressures.Length > 0)
            text.Line("*DSLOAD");
        foreach (FacePressure pressure in step.Pressures)
        {
            text.Text($"{pressure.Face}, P, ");
            WriteNumbers(pressure.Value);
        }

        if (step.ReactionFaces.Length > 0 && IsAbaqus)
            WriteAbaqusRequests(step, contacts);
        else if (step.ReactionFaces.Length > 0)
            WriteCalculixRequests(step, contacts);
        text.Line("*END STEP");
    }

    private void WriteAbaqusRequests(AnalysisStep step, IReadOnlyList<Interaction> contacts)
    {
        text.Line("*OUTPUT, FIELD\n*NODE OUTPUT\nU, RF\n*ELEMENT OUTPUT\nS");
        if (contacts.Count > 0)
            text.Line("*CONTACT OUTPUT\nCSTRESS, CDISP\n*OUTPUT, HISTORY");
        foreach (Interaction contact in contacts)
            text.Line($"*CONTACT OUTPUT, SLAVE={contact.Secondary}, MASTER={contact.Main}\nCAREA, CFN, CFS");
        foreach (string face in step.ReactionFaces)
            text.Line($"*NODE PRINT, NSET={face}, TOTALS=YES, SUMMARY=NO\nRF");
    }

    private void WriteCalculixRequests(AnalysisStep step, IReadOnlyList<Interaction> contacts)
    {
        foreach (string face in step.ReactionFaces)
            text.Line($"*NODE PRINT, NSET={face}, TOTALS=ONLY\nRF");
        foreach (FacePressure pressure in step.Pressures)
            text.Line($"*NODE PRINT, NSET={pressure.Face}\nU");
        foreach (Interaction contact in contacts)
            text.Line($"*CONTACT PRINT, SLAVE={contact.Secondary}, MASTER={contact.Main}\nCF");
        text.Line("*NODE FILE\nU\n*EL FILE\nS");
        if (contacts.Count > 0)
            text.Line("*CONTACT FILE\nCDIS, CSTR");
    }
}
