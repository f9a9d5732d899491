namespace SchaMeshing.Geometry;

/// <summary>A point of a smooth surface, with the outward unit normal there.</summary>
internal readonly record struct SurfacePoint(Vector3d Position, Vector3d Normal);
