using System.Text;
using System.Text.RegularExpressions;

namespace SchaMeshing.Tests;

/// <summary>The text of STEP and IGES files: encodings, escapes and syntax errors.</summary>
public class CadTextTests : Scratch
{
    private const string Box = "Box(1) = {0, 0, 0, 4, 4, 4};";

    [TestCase(@"Dichtfl\S\dche", "Dichtfläche")]
    [TestCase(@"\PE\\S\0\PA\\S\0", "А°")]
    [TestCase(@"x\X4\0001F600\X0\", "x😀")]
    [TestCase(@"\X2\00e4D83DDE00\X0\ \X\E4", "ä😀 ä")]
    [TestCase(@"a\\b\\X\\E4", @"a\b\X\E4")]
    [TestCase(@"it''s C:\part \X4\FFFFFFFF\X0\", "it's C:\\part \uFFFD")]
    public void The_escapes_of_a_STEP_string_are_decoded(string written, string meant) =>
        Assert.That(StepString.Decode(written), Is.EqualTo(meant));

    [Test]
    public void A_face_is_selected_by_its_decoded_name()
    {
        string text = new Regex(@"ADVANCED_FACE\(''").Replace(File.ReadAllText(Cad("a.step", Box)), @"ADVANCED_FACE('Dichtfl\S\dche'", 1);
        var donor = Donor.Load(Put("named.step", text));
        Assert.That(donor.Select("name=Dichtfläche").Single().Id, Is.EqualTo(1));
        Assert.That(donor.Notes, Is.Empty);
    }

    [TestCase("DATA;", "DATA ((( ;"), TestCase("CLOSED_SHELL('',", "CLOSED_SHELL('' ")]
    public void A_syntax_error_is_refused_with_its_line(string right, string wrong)
    {
        string text = File.ReadAllText(Cad("a.step", Box));
        int line = 1 + text[..text.IndexOf(right, StringComparison.Ordinal)].Count(letter => letter == '\n');
        Put("broken.step", text.Replace(right, wrong, StringComparison.Ordinal));
        Outcome outcome = Scha("faces @broken.step");
        Assert.That(outcome.Error, Does.Contain($"syntax error in line {line}: expected").And.Not.Contain("as a STEP solid"));
    }

    [TestCase("#1 = A('it''s; (', /* ' */ (1.E-3, $, *, .T., B(#2), \"0F\"));\n#2 = (C() D(\n1));", null)]
    [TestCase("#1 = A(1)\n#2 = B();", 3), TestCase("#1 = A(1,,2);", 2), TestCase("\n#1 = A('open);", 3)]
    public void The_grammar_is_checked(string data, int? line) =>
        Assert.That(
            StepSyntax.FirstError(Encoding.ASCII.GetBytes($"ISO-10303-21; DATA;\n{data}\nENDSEC; END-ISO-10303-21;"))?.Line,
            Is.EqualTo(line)
        );

    [Test]
    public void A_file_of_curves_is_told_so()
    {
        Cad("a.step", "Circle(1) = {0, 0, 0, 1};");
        Assert.That(Refusal("faces @a.step"), Does.Contain("no faces or solids").And.Contain("curves"));
    }

    [TestCase("iso-8859-1", 80), TestCase("utf-8", 80), TestCase("utf-8", 79), TestCase("utf-16", 80)]
    public void An_IGES_file_keeps_its_columns_in_any_encoding(string encoding, int letters)
    {
        string start = "Gehäuse".PadRight(letters - 8) + "S      1\n";
        var donor = Donor.Load(Put("a.igs", Encoding.GetEncoding(encoding).GetBytes(start + IgesCube())));
        Assert.That(donor.Volume, Is.EqualTo(8).Within(1e-9));
    }

    /// <summary>All but the start section of a cube of six bilinear splines, with an edge of 2 mm.</summary>
    private static string IgesCube()
    {
        static string Record(string data, char section, int number) => $"{data, -72}{section}{number, 7}\n";
        static string Fields(params int[] values) => string.Concat(values.Select(value => $"{value, 8}"));
        var directory = new StringBuilder();
        var parameters = new StringBuilder();
        for (int face = 0; face < 6; face++)
        {
            string Corner(int corner)
            {
                int[] cycled = [2 * (face / 3), 2 * (corner % 2), 2 * (corner / 2)];
                return string.Concat(Enumerable.Range(0, 3).Select(axis => $"{cycled[(axis + face) % 3]}.,"));
            }

            int line = 2 * face + 1;
            directory.Append(Record(Fields(128, line, 0, 0, 0, 0, 0, 0) + "00000000", 'D', line));
            directory.Append(Record(Fields(128, 0, 0, 2, 0), 'D', line + 1));
            string knots = "128,1,1,1,1,0,0,1,0,0,0.,0.,1.,1.,0.,0.,1.,1.,1.,1.,1.,1.,";
            string points = string.Concat(Enumerable.Range(0, 4).Select(Corner)) + "0.,1.,0.,1.;";
            parameters.Append(Record($"{knots, -64}{line, 8}", 'P', line));
            parameters.Append(Record($"{points, -64}{line, 8}", 'P', line + 1));
        }
        return Record(",,1Ha,1Ha,1Ha,1H1,32,38,6,308,15,1Ha,1.,2,2HMM,1,0.,", 'G', 1)
            + Record("15H20200101.120000,1.E-6,10.,1Ha,1Ha,11,0,15H20200101.120000;", 'G', 2)
            + directory
            + parameters
            + Record("S      1G      2D     12P     12", 'T', 1);
    }
}
