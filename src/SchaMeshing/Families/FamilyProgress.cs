namespace SchaMeshing;

/// <summary>A family's progress: the members that are finished, and how far those have got that are being built. For any thread.</summary>
internal sealed class FamilyProgress(IProgress<Stage>? progress, int members) : IProgress<Stage>
{
    /// <summary>The mesh of a group counts as this much of the member that makes it.</summary>
    private const double ShareOfSharedMesh = 0.7;

    private readonly Lock reporting = new();
    private readonly HashSet<OfMember> running = [];
    private Stage finished = new("", 0);
    private double fraction;

    /// <summary>Takes what is said of the family as a whole, with the share of its members that are finished.</summary>
    public void Report(Stage value)
    {
        lock (reporting)
        {
            finished = value;
            Forward(value.Name, isUpdate: false);
        }
    }

    /// <summary>To be disposed before the member is reported as finished.</summary>
    public OfMember Begin()
    {
        var member = new OfMember(this);
        lock (reporting)
            running.Add(member);
        return member;
    }

    private void Forward(string name, bool isUpdate)
    {
        fraction = Math.Max(fraction, finished.Fraction + running.Sum(member => member.Fraction) / members);
        double until = finished.Fraction + running.Sum(member => member.Until) / members;
        progress?.Report(new Stage(name, fraction) { Until = until, IsUpdate = isUpdate });
    }

    /// <summary>Takes the stages of one member, which may first make the mesh of its group.</summary>
    internal sealed class OfMember(FamilyProgress family) : IProgress<Stage>, IDisposable
    {
        private double start;

        public double Fraction { get; private set; }

        public double Until { get; private set; }

        public IProgress<Stage> SharedMesh => new OfSharedMesh(this);

        public void Report(Stage value) => Move(value, start, 1, remark: "", isUpdate: true);

        public void Dispose()
        {
            lock (family.reporting)
                family.running.Remove(this);
        }

        private void Move(Stage stage, double from, double to, string remark, bool isUpdate)
        {
            lock (family.reporting)
            {
                Fraction = double.Lerp(from, to, stage.Fraction);
                Until = double.Lerp(from, to, stage.Until);
                family.Forward(family.finished.Name + remark, isUpdate);
            }
        }

        private sealed class OfSharedMesh(OfMember member) : IProgress<Stage>
        {
            public void Report(Stage value)
            {
                member.start = ShareOfSharedMesh;
                member.Move(value, 0, ShareOfSharedMesh, $"; the shared mesh: {value.Name}", value.IsUpdate);
            }
        }
    }
}
