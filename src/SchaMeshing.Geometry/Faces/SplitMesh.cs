namespace SchaMeshing.Geometry;

/// <summary>A closed mesh cut into faces.</summary>
/// <param name="Surface">The triangles with their faces and smooth normals.</param>
/// <param name="Twins">The twin of each half-edge.</param>
/// <param name="IsFeature">For each half-edge, whether it borders a face or is a crease inside one.</param>
/// <param name="Types">The shape of each face.</param>
internal sealed record SplitMesh(Tessellation Surface, int[] Twins, bool[] IsFeature, FaceType[] Types);
