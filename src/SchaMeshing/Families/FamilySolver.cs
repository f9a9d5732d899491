using System.Collections.Concurrent;

namespace SchaMeshing;

/// <summary>Has the members of one run solved, or their results read, as many at once as the machine allows.</summary>
internal sealed class FamilySolver(FamilyFolder folder, RunOptions options, IProgress<Stage>? progress, CancellationToken cancellation)
{
    private readonly MemberSolver solver = new(folder, options, cancellation);
    private readonly ConcurrentDictionary<string, bool> workedOn = new();

    /// <summary>Whether a member was solved or read in this run, and not just found to be so.</summary>
    public bool HasWorkedOn(string member) => workedOn.GetValueOrDefault(member);

    public void SolveLone(Member member, int nodes) =>
        workedOn[member.Name] = solver.Solve(member, SolverBudget.For([nodes], asked: 1).Threads, progress);

    /// <summary>Those of a lone job. Its results are read for them unless this run has done so.</summary>
    public ContactMap[] MapsOfLone(Member member) =>
        solver.MapsOfLone ?? new MemberSolver(folder, options, CancellationToken.None).Maps(member);

    public void ReadLone(Member member) => workedOn[member.Name] = solver.Read(member, progress);

    /// <summary>Solves those of the run's own members that are built, and calls <paramref name="onFinished"/> after each.</summary>
    public void SolveAll(FamilyView view, Action onFinished)
    {
        (Member Member, MemberStanding Found)[] due =
        [
            .. view
                .Own.Zip(view.Survey(Scrutiny.ForBuilding))
                .Where(pair => pair.Second.Result.IsFinished && (options.Force || !pair.Second.IsSolved)),
        ];
        if (due.Length == 0)
            return;
        var budget = SolverBudget.For([.. due.Select(pair => pair.Found.Result.Nodes)], options.Jobs);
        Queue([.. due.Select(pair => pair.Member)], (member, stages) => solver.Solve(member, budget.Threads, stages), "members solved")
            .Run(() => budget.Workers, onFinished);
    }

    /// <summary>The same for reading, which uses all cores for each member.</summary>
    public void ReadAll(FamilyView view, Action onFinished)
    {
        Member[] built =
        [
            .. view.Own.Zip(view.Survey(Scrutiny.ForListing)).Where(pair => pair.Second.Result.IsFinished).Select(pair => pair.First),
        ];
        if (built.Length > 0)
            Queue(built, solver.Read, "members read").Run(() => options.Jobs ?? 1, onFinished);
    }

    private MemberQueue Queue(Member[] due, Func<Member, IProgress<Stage>, bool> work, string done)
    {
        void Work(Member member, FamilyProgress family)
        {
            using FamilyProgress.OfMember stages = family.Begin();
            workedOn[member.Name] = work(member, stages);
        }
        return new MemberQueue(due, Work, done, progress, cancellation);
    }
}
