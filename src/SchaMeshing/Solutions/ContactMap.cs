namespace SchaMeshing;

/// <summary>The pressure on the secondary face of a contact, for a picture.</summary>
/// <param name="Name">The contact's.</param>
/// <param name="Normal">From that face towards the main one; zero for a fit.</param>
/// <param name="Points">Where they lie before any load.</param>
/// <param name="Triangles">Three indices into the points for each.</param>
/// <param name="Pressures">For each increment of the solution, at each point; zero where the faces are apart.</param>
internal sealed record ContactMap(string Name, Vector3d Normal, Vector3d[] Points, int[] Triangles, IReadOnlyList<float[]> Pressures);
