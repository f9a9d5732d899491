namespace SchaMeshing;

/// <summary>The elements of a finished mesh that are too flat to trust, which the files hold as a set.</summary>
/// <param name="SetName">One that nothing in the model has.</param>
/// <param name="Indices">In rising order; mostly none.</param>
internal sealed record PoorElements(string SetName, int[] Indices)
{
    private const string UsualName = "poor_elements";

    public static PoorElements Of(JoinedMesh mesh, ElementMeasures measures)
    {
        // Solvers ignore letter case.
        IEnumerable<string> names = mesh.Bodies.Select(body => body.Name).Concat(mesh.Faces.Select(face => face.Name));
        HashSet<string> taken = new(names, StringComparer.OrdinalIgnoreCase);
        string name = UsualName;
        while (taken.Contains(name))
            name += "_";

        if (measures.Quality.Min >= MeshQuality.Poor)
            return new PoorElements(name, []);
        float[] qualities = measures.Qualities;
        return new PoorElements(name, [.. Enumerable.Range(0, qualities.Length).Where(element => qualities[element] < MeshQuality.Poor)]);
    }

    /// <summary>For each of so many elements, 1 if it is poor and 0 if not.</summary>
    public int[] Flags(int count)
    {
        var flags = new int[count];
        foreach (int element in Indices)
            flags[element] = 1;
        return flags;
    }
}
