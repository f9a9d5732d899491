namespace SchaMeshing;

/// <summary>
/// Works out the displacements of lattices on an idle core, while the donor's mesher makes the rest of the skin. It does as many as
/// there is time for. Each is the very value that the displace stage would get, so the mesh does not depend on how many that is.
/// </summary>
internal sealed class EarlyDisplacements(IReadOnlyList<Zone> zones) : IDisposable
{
    private DistinctPoints places = new(expected: 0);

    /// <summary>For each of the places.</summary>
    private List<Known> known = [];
    private Task working = Task.CompletedTask;
    private volatile bool isStopped;

    /// <summary>Begins anew, with the facets of each lattice. On a very large mesh it would save little time, and cost much memory.</summary>
    public void Begin(FaceLattice[] lattices, Task<FacedSurface[]> facets)
    {
        Stop();
        if (lattices.Length == 0 || Heap.IsLarge(lattices.Sum(lattice => (long)lattice.FacetCount)))
            return;
        isStopped = false;
        working = Task.Run(async () => WorkOn(lattices, await facets.ConfigureAwait(false)));
    }

    /// <summary>A failure is not passed on, since the displace stage meets it again.</summary>
    public void Stop()
    {
        isStopped = true;
        working.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
    }

    /// <summary>For any thread, once it has been stopped.</summary>
    public Vector3d Of(Zone zone, SurfacePoint point)
    {
        int place = places.Find(point.Position);
        bool isKnown = place >= 0 && place < known.Count && ReferenceEquals(known[place].Zone, zone) && known[place].Normal == point.Normal;
        return isKnown ? known[place].Displacement : zone.Displacement(point);
    }

    public void Dispose() => Stop();

    private void WorkOn(FaceLattice[] lattices, FacedSurface[] facets)
    {
        int count = facets.Sum(own => own.Nodes.Length);
        places = new DistinctPoints(count);
        known = new List<Known>(count);
        foreach ((FaceLattice lattice, FacedSurface own) in lattices.Zip(facets))
        {
            if (zones.FirstOrDefault(zone => zone.Field is not null && zone.Holds(lattice.Face)) is { } rough)
                WorkOn(rough, own);
        }
    }

    private void WorkOn(Zone zone, FacedSurface facets)
    {
        var isDone = new bool[facets.Nodes.Length];
        for (int entry = 0; entry < facets.Facets.Length && !isStopped; entry++)
        {
            int node = facets.Facets[entry];
            if (isDone[node])
                continue;
            isDone[node] = true;
            var point = new SurfacePoint(facets.Nodes[node], facets.Normals[entry]);
            if (places.Add(point.Position) == known.Count)
                known.Add(new Known(zone, point.Normal, zone.Displacement(point)));
        }
    }

    private readonly record struct Known(Zone Zone, Vector3d Normal, Vector3d Displacement);
}
