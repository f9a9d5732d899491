using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>The main job: a part in, a rough volume mesh out.</summary>
public static class Mesher
{
    private const int Attempts = 3;

    /// <summary>Meshes a donor, with roughness or a fine mesh on the chosen faces, which the mesh names <c>rough</c>.</summary>
    /// <param name="donor">The part.</param>
    /// <param name="face">The faces and their roughness; without them the smooth part is meshed.</param>
    /// <param name="options">Sizes and the element order.</param>
    /// <param name="progress">Told of each stage as it begins.</param>
    /// <param name="cancellation">Stops the work, and the Gmsh process with it.</param>
    /// <exception cref="InputException">The request is at fault, for example if the roughness would pierce the part.</exception>
    /// <exception cref="SchaMeshingException">No valid mesh could be made, or Gmsh is missing.</exception>
    public static VolumeMesh Mesh(
        Donor donor, FaceOptions? face = null, MeshOptions? options = null, IProgress<Stage>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(donor);
        (options ??= new MeshOptions()).Check();
        using var gmsh = new GmshSession(options.Timeout, cancellation);
        return Mesh(donor, face, options, gmsh, progress, cancellation);
    }

    internal static VolumeMesh Mesh(Donor donor, FaceOptions? face, MeshOptions options, GmshSession gmsh, IProgress<Stage>? progress, CancellationToken cancellation)
    {
        progress?.Report(new("Laying out the roughness", 0.05));
        int[] bodies = Bodies(donor, options);
        var warnings = new List<string>();
        Zone[] zones = face is null ? [] : [Zone.Of("rough", donor, Selector.Match(donor, face.Select, "--face", bodies), face, options, warnings, cancellation)];
        var part = new SkinMesher(donor, bodies, zones, options);
        for (int attempt = 1; ; attempt++)
        {
            progress?.Report(new("Meshing the surface", 0.15));
            RoughSurface rough = part.Run(gmsh, cancellation);
            progress?.Report(new("Filling the volume", 0.5));
            var mesh = new TetMesh(rough.Moved, options.Order);
            foreach (int body in bodies) BodyFiller.Fill(mesh, donor.Shape.Skin(rough.Moved, body, out _), body, part.Field, gmsh, donor.Name);
            progress?.Report(new("Checking the elements", 0.8));
            new TetImprover(mesh).Run(cancellation);
            int[] inverted = Straightening.Unsafe(mesh);

            // Refining helps where roughness bends an element, but not in the donor's own cusps, which look the same at any size.
            Tet[] bent = [.. inverted.Select(slot => mesh[slot]).Where(tet => Straightening.HasRoughEdge(mesh, tet, rough))];
            if (bent.Length > 0 && attempt < Attempts)
            {
                part.Refine(bent.Select(t => new Triangle(mesh.Nodes[t.A], mesh.Nodes[t.B], mesh.Nodes[t.C])));
                continue;
            }
            HashSet<int> moved = [.. rough.Displaced, .. Straightening.Run(mesh, inverted, rough.IsRough)];
            VolumeMesh result = MeshAssembly.Build(mesh, rough, part, moved.Count, warnings);
            warnings.AddRange(Neighbours.Overlaps(donor, bodies, rough));
            warnings.AddRange(Doubts(result, moved.Count(node => rough.IsRough[node])));
            return result;
        }
    }

    private static int[] Bodies(Donor donor, MeshOptions options)
    {
        if (options.Bodies is not { Count: > 0 } numbers) return [.. Enumerable.Range(0, donor.BodyCount)];
        return [.. numbers.Distinct().Order().Select(number => number >= 1 && number <= donor.BodyCount
            ? number - 1
            : throw new InputException($"--body {number}: {donor.Name} has {Phrase.Count(donor.BodyCount, "body", "bodies")}, numbered from 1."))];
    }

    private static IEnumerable<string> Doubts(VolumeMesh mesh, int roughNodesOff)
    {
        foreach (MeshFace face in mesh.Faces.Where(face => face.Deviation > Zone.AllowedDeviation))
            yield return Phrase.Of($"The mesh of {face.Name} is {100 * face.Deviation:F0}% of the RMS height off the exact surface. Lower --size from {face.Size}.");
        if (mesh.NodesOffSurface > 0)
            yield return Phrase.Of($"{Phrase.Count(mesh.NodesOffSurface, "node")} ({roughNodesOff} on rough faces) had to leave the surface to keep the elements valid.");
        if (Math.Abs(mesh.Volume / mesh.DonorVolume - 1) is var change and > 0.01)
            yield return Phrase.Of($"The mesh's volume differs from the donor's by {100 * change:F1}%.");
    }
}
