using System.Text.RegularExpressions;

namespace SchaMeshing.Tests;

/// <summary>The element types that decks get.</summary>
public class DeckElementTests : Solving
{
    private const double Yield = 300;

    private const string BothShapes = $$"""
        [body.hard]
        box = [1, 1, 1]
        elements = "hex"
        {{Steel}}

        [body.soft]
        box = [1, 1, 1]
        translate = [2, 0, 0]
        elements = "hex"
        material = { young = 210000, poisson = 0.3, yield = 300 }

        [body.other]
        box = [1, 1, 1]
        translate = [4, 0, 0]
        {{Steel}}

        [mesh]
        max_size = 0.5

        """;

    private static readonly CubeErrors[] ElasticCube =
    [
        new("C3D8", Order: 1, Force: 2.7, Area: -2),
        new("C3D8I", Order: 1, Force: 1.2, Area: 1),
        new("C3D8R", Order: 1, Force: 0.3, Area: 13),
        new("C3D20", Order: 2, Force: 0.3, Area: -2),
    ];

    private static readonly CubeErrors[] PlasticCube =
    [
        new("C3D8", Order: 1, Force: 6.2, Area: 2),
        new("C3D8I", Order: 1, Force: 0.9, Area: 10),
        new("C3D8R", Order: 1, Force: 0.7, Area: 18),
        new("C3D20", Order: 2, Force: 0.7, Area: -3),
    ];

    [TestCase("hex", 4e-7, true), TestCase("hex", 5e-7, false), TestCase("tet", 1e-7, true), TestCase("tet", 1e-6, false)]
    public void Elements_that_are_too_small_a_number_for_CalculiX_are_warned_of(string elements, double edge, bool isTooSmall)
    {
        string job = $$"""
            unit = "m"
            [body.block]
            box = [{{(2 * edge).Text()}}, {{(2 * edge).Text()}}, {{(2 * edge).Text()}}]
            periodic = true
            max_size = {{edge.Text()}}
            material = { young = 2e11, poisson = 0.3 }
            [face.base]
            body = "block"
            select = "z=min"
            [step.rest]
            fix = ["base"]
            [mesh]
            elements = "{{elements}}"
            """;
        Put("job.toml", job);
        Assert.That(Scha("run @job.toml").Error.Contains("nonpositive jacobian", StringComparison.Ordinal), Is.EqualTo(isTooSmall));
        string said = Tools.Run("ccx", ["job"], At("out")).Output;
        Assert.That(said.Contains("nonpositive jacobian", StringComparison.Ordinal), Is.EqualTo(isTooSmall));
    }

    /// <summary>
    /// A square block in plane strain, stuck to two platens, flows under twice its yield stress in shear: a uniform stress bears
    /// as much, and four wedges that slide on its diagonals take no more.
    /// </summary>
    [TestCase(1, null, 1.05, 1.09)]
    [TestCase(2, null, 1.01, 1.05)]
    [TestCase(1, "C3D8", 1.22, 1.28)]
    [TestCase(1, "C3D8I", 1, 1.03, Category = Validation)]
    [TestCase(2, "C3D20", 1.03, 1.07, Category = Validation)]
    public void A_block_flows_at_its_limit_load_unless_its_elements_lock(int order, string? type, double least, double most)
    {
        double size = order / 16.0;
        string job =
            $"[body.block]\nbox = [1, {size.Text()}, 1]\nmaterial = {{ young = 210000, poisson = 0.3, yield = {Yield.Text()} }}\n"
            + Face("base", "block", "z=min")
            + Face("top", "block", "z=max")
            + Face("front", "block", "y=min")
            + Face("back", "block", "y=max")
            + $"[mesh]\nelements = \"hex\"\norder = {order}\nsize = {size.Text()}\nmax_size = {size.Text()}\n"
            + Step("squeeze", "fix = [\"base\"]", "symmetry = [\"front\", \"back\"]", "move = { top = { x = 0, z = -0.05 } }")
            + (type is null ? "" : $"[output]\nelement_type = \"{type}\"\n");

        Solution solved = Solve(job);

        Stated.Value("the load over the exact limit", solved.Reaction("base").Z / size / (2 * Yield / Math.Sqrt(3)), (least, most));
        Assert.That(solved.Messages, type == "C3D8" ? Does.Contain("C3D8 locks") : Does.Not.Contain("warning"));
    }

    /// <summary>Each type is compared with the default one. The areas are those that CalculiX prints.</summary>
    [Test, Category(Validation)]
    public void A_rough_cube_bears_the_same_with_any_type_that_does_not_lock([Values] bool yields)
    {
        (double Force, double Area) Pressed(string type, int order)
        {
            string job =
                $"[body.cube]\nbox = [1, 1, 1]\nmaterial = {{ young = 210000, poisson = 0.3{(yields ? ", yield = 300" : "")} }}\n"
                + "[body.flat]\nbox = [2, 2, 0.5]\ntranslate = [-0.5, -0.5, 1]\nrigid = true\n"
                + Face("joint", "cube", "z=max", "hurst = 0.8\nwavelengths = [0.5, 1]\nrms = 0.002\nfade = 0\nseed = 1")
                + Face("base", "cube", "z=min")
                + Face("lid", "flat", "z=min")
                + Face("top", "flat", "z=max")
                + "[contact.c]\nmain = \"lid\"\nsecondary = \"joint\"\ngap = 0\n"
                + Step("press", "fix = [\"base\"]", "move = { top = [0, 0, -0.004] }")
                + $"[mesh]\nelements = \"hex\"\norder = {order}\nsize = {(order / 18.0).Text()}\n[output]\nelement_type = \"{type}\"\n";
            Build(job);
            string dat = Calculix.Solve(Deck);
            return (Calculix.Reaction(dat, "base").Z, Calculix.Tables(dat, "area,  normal force")[^1][0][0]);
        }

        (double force, double area) = Pressed("C3D20R", order: 2);

        foreach (CubeErrors expected in yields ? PlasticCube : ElasticCube)
        {
            (double Force, double Area) found = Pressed(expected.Type, expected.Order);
            Stated.Against($"{expected.Type}, force", found.Force, force, (expected.Force - 1, expected.Force + 1));
            Stated.Against($"{expected.Type}, area", found.Area, area, (expected.Area - 3, expected.Area + 3));
        }
    }

    [TestCase("order = 1", "", "C3D8I C3D8R C3D4")]
    [TestCase("order = 1", "solver = \"abaqus\"", "C3D8 C3D8 C3D4")]
    [TestCase("", "element_type = \"c3d20\"", "C3D20 C3D20 C3D10")]
    [TestCase("", "solver = \"abaqus\"\nelement_type = \"C3D10HS, C3D20RH\"", "C3D20RH C3D20RH C3D10HS")]
    public void A_type_goes_to_the_shape_that_it_fits(string mesh, string output, string types)
    {
        Build($"{BothShapes}{mesh}\n[output]\n{output}\n");

        IEnumerable<string> written = Regex
            .Matches(File.ReadAllText(Deck), @"\*ELEMENT, TYPE=(\w+)")
            .Select(match => match.Groups[1].Value);
        Assert.That(written, Is.EqualTo(types.Split(' ')));
    }

    [TestCase("C3D8R", "is no hexahedron or tetrahedron of order 2 that CalculiX has. Use C3D20R, C3D20, C3D10")]
    [TestCase("C3D20, C3D20R", "has both C3D20 and C3D20R for the quadratic hexahedra")]
    public void A_type_that_fits_no_shape_or_a_second_for_one_is_refused(string type, string cause) =>
        Assert.That(Refused($"{BothShapes}[output]\nelement_type = \"{type}\"\n"), Does.Contain(cause));

    /// <summary>In per cent of the default type's, as the manual has them.</summary>
    private sealed record CubeErrors(string Type, int Order, double Force, double Area);
}
