namespace SchaMeshing.Tests;

/// <summary>For tests that run a job, and solve its deck as it was written.</summary>
public abstract class Solving : Scratch
{
    protected const string Validation = "Validation";
    protected const string Steel = "material = { young = 210000, poisson = 0.3 }";

    /// <summary>Two steel blocks of 4 × 4 × 2, one on the other, with the faces base, joint, lid and top.</summary>
    protected const string Blocks = $"""
        [body.lower]
        box = [4, 4, 2]
        {Steel}

        [body.upper]
        box = [4, 4, 2]
        translate = [0, 0, 2]
        {Steel}

        [face.base]
        body = "lower"
        select = "z=min"

        [face.joint]
        body = "lower"
        select = "z=max"
        size = 2

        [face.lid]
        body = "upper"
        select = "z=min"

        [face.top]
        body = "upper"
        select = "z=max"

        [mesh]
        max_size = 4

        """;

    protected const string Touching = Blocks + "[contact.interface]\nmain = \"lid\"\nsecondary = \"joint\"\ngap = 0\n";

    protected string Deck => At("out/job.inp");

    protected static string Face(string name, string body, string selector, string more = "") =>
        $"[face.{name}]\nbody = \"{body}\"\nselect = \"{selector}\"\n{more}\n";

    protected static string Step(string name, params string[] lines) => $"[step.{name}]\n{string.Join('\n', lines)}\n";

    /// <summary>Returns the notes and the warnings.</summary>
    protected string Build(string job)
    {
        Put("job.toml", job);
        Outcome outcome = Scha("run @job.toml --force");
        outcome.Succeeded();
        return outcome.Error;
    }

    protected Solution Solve(string job) => new(Deck, Build(job));

    /// <summary>The job must be refused, and by a check too, in the same words.</summary>
    protected string Refused(string job)
    {
        Put("job.toml", job);
        string message = Refusal("run @job.toml");
        Assert.That(Refusal("run @job.toml --check"), Is.EqualTo(message));
        return message;
    }

    /// <summary>Has every step print more, which changes no result.</summary>
    protected void AddRequests(string requests) =>
        File.WriteAllText(Deck, File.ReadAllText(Deck).Changed(("*END STEP", requests + "\n*END STEP")));
}
