using System.Globalization;

namespace SchaMeshing;

/// <summary>What follows the mesh in an <c>.inp</c> file and holds in every step: materials, contact, ties and equations.</summary>
internal sealed class DeckWriter(AsciiWriter text, Solver solver)
{
    /// <summary>It stands above the equations of the periodic sides, which are told from others by it.</summary>
    public const string PeriodicRemark = "Periodic: each node on a far side of a cell follows the one that it repeats. Hold only that one.";

    /// <summary>Four would be allowed, but might not fit CalculiX's line.</summary>
    private const int TermsPerLine = 3;

    private bool IsAbaqus => solver == Solver.Abaqus;

    public static void WriteNumbers(AsciiWriter text, params double[] values)
    {
        for (int i = 0; i < values.Length; i++)
            InpWriter.Number(text.Text(i > 0 ? ", " : ""), values[i]);
        text.End();
    }

    public void Write(VolumeMesh mesh)
    {
        LoadCase loads = mesh.Loads;
        HashSet<string> names = new(
            mesh.Bodies.Select(body => body.Name).Concat(mesh.Faces.Select(face => face.Name)),
            StringComparer.OrdinalIgnoreCase
        );
        WriteSprings(loads.Springs, mesh.ElementCount, names);
        foreach (Section section in loads.Sections)
            WriteMaterial(section);

        // CalculiX keeps materials, which are named after their bodies, and interactions in one table.
        HashSet<string> properties = new(loads.Sections.Select(section => section.Body), StringComparer.OrdinalIgnoreCase);
        foreach (Interaction interaction in loads.Interactions)
            WriteContact(interaction, Unused(interaction.Name, "_contact", properties));
        bool isPeriodic = loads.PeriodicEquations.Count > 0;
        if (isPeriodic)
            text.Line($"** {PeriodicRemark}");
        WriteEquations(loads.PeriodicEquations);
        foreach (Tie tie in loads.Ties)
            WriteTie(tie, isPeriodic);
        WriteEquations(loads.Equations);
        new StepWriter(text, solver, loads).Write();
    }

    /// <summary>The name, with a suffix if it is taken. It is taken from then on.</summary>
    private static string Unused(string name, string suffix, HashSet<string> taken)
    {
        while (!taken.Add(name))
            name += suffix;
        return name;
    }

    private static void WriteEquation(AsciiWriter text, Equation equation)
    {
        void WriteTerm(Freedom at, double factor) =>
            InpWriter.Number(text.Integer(at.Node + 1).Text(", "u8).Integer(at.Axis + 1).Text(", "u8), factor);

        text.Integer(equation.Terms.Count + 1).End();
        WriteTerm(equation.Dependent, 1);
        for (int i = 0; i < equation.Terms.Count; i++)
        {
            text.Text((i + 1) % TermsPerLine == 0 ? "\n"u8 : ", "u8);
            WriteTerm(equation.Terms[i].Freedom, -equation.Terms[i].Weight);
        }
        text.End();
    }

    /// <summary>Each is an element, numbered after the mesh's, in a set with those of its axis and stiffness.</summary>
    private void WriteSprings(IReadOnlyList<GroundSpring> springs, int elements, HashSet<string> names)
    {
        foreach (
            (int number, IGrouping<(int Axis, double Stiffness), GroundSpring> alike) in springs
                .GroupBy(spring => (spring.At.Axis, spring.Stiffness))
                .Index()
        )
        {
            string set = Unused(Phrase.Of($"weak_springs_{number + 1}"), "_", names);
            text.Line($"*ELEMENT, TYPE=SPRING1, ELSET={set}");
            foreach (GroundSpring spring in alike)
            {
                elements++;
                text.Line($"{elements}, {spring.At.Node + 1}");
            }

            // CalculiX tells the stiffness from the axis by its decimal point.
            text.Line($"*SPRING, ELSET={set}").Line($"{alike.Key.Axis + 1}");
            text.Line(alike.Key.Stiffness.ToString("0.0000000000E+00", CultureInfo.InvariantCulture));
        }
    }

    private void WriteMaterial(Section section)
    {
        text.Line($"*MATERIAL, NAME={section.Body}");
        text.Line("*ELASTIC");
        WriteNumbers(text, section.Material.Young, section.Material.Poisson);
        if (section.Material.HardeningCurve.Count > 0)
            text.Line("*PLASTIC");
        foreach ((double stress, double strain) in section.Material.HardeningCurve)
            WriteNumbers(text, stress, strain);
        text.Line($"*SOLID SECTION, ELSET={section.Body}, MATERIAL={section.Body}");
    }

    /// <summary>There is no ADJUST: it would move nodes onto the other surface, and flatten the roughness.</summary>
    private void WriteContact(Interaction contact, string name)
    {
        text.Line($"*SURFACE INTERACTION, NAME={name}");
        WriteBehaviour(contact);
        if (contact.Friction > 0)
        {
            text.Line("*FRICTION");
            WriteNumbers(text, IsAbaqus ? [contact.Friction] : [contact.Friction, contact.StickSlope]);
        }
        foreach (string line in contact.Law is { } law ? new LawRemark(law.Curve, law.Fit.Pressures).Lines : [])
            text.Line("** " + line);
        text.Line($"** {new ContactRemark(contact.Name, contact.Normal)}");
        text.Line($"*CONTACT PAIR, INTERACTION={name}, TYPE=SURFACE TO SURFACE");
        text.Line($"{contact.Secondary}, {contact.Main}");
    }

    /// <summary>CalculiX takes a table too, but then finds no pressure between surfaces, and no error.</summary>
    private void WriteBehaviour(Interaction contact)
    {
        const string keyword = "*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=";
        if (contact.Law is not { } law)
        {
            WriteNumbers(text.Line(keyword + "LINEAR"), contact.Penalty);
        }
        else if (IsAbaqus)
        {
            WriteTable(text.Line(keyword + "TABULAR"), law.Curve, contact.Penalty);
        }
        else
        {
            WriteNumbers(text.Line(keyword + "EXPONENTIAL"), law.Fit.Law.Clearance, law.Fit.PressureAtTouch);
        }
    }

    /// <summary>Overlaps must rise, so where the roughness is closed the penalty goes on from it.</summary>
    private static void WriteTable(AsciiWriter text, ContactCurve curve, double penalty)
    {
        double pressure = 0;
        double overlap = 0;
        WriteNumbers(text, pressure, overlap);
        foreach (CurvePoint point in curve.Points)
        {
            overlap = Math.Max(curve.OverlapAt(point.Pressure), overlap + (point.Pressure - pressure) / penalty);
            pressure = point.Pressure;
            WriteNumbers(text, pressure, overlap);
        }
    }

    /// <summary>
    /// CalculiX's own tie warns of every node beyond the overlap, and takes no account of later steps' holds. Abaqus's would make the
    /// nodes on a periodic side dependent twice.
    /// </summary>
    private void WriteTie(Tie tie, bool isPeriodic)
    {
        if (!IsAbaqus || isPeriodic)
        {
            text.Line($"** Tie {tie.Name}: {tie.Follower} follows {tie.Followed}");
            WriteEquations(tie.Equations);
            return;
        }
        InpWriter.Number(text.Text($"*TIE, NAME={tie.Name}, ADJUST=NO, POSITION TOLERANCE="), tie.Reach).End();
        text.Line($"{tie.Follower}, {tie.Followed}");
    }

    private void WriteEquations(IReadOnlyList<Equation> equations)
    {
        if (equations.Count > 0)
            text.Line("*EQUATION");
        text.Rows(equations.Count, (row, index) => WriteEquation(row, equations[index]));
    }
}
