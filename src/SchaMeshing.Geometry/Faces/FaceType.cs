namespace SchaMeshing.Geometry;

/// <summary>The shape of a face, whatever kind of surface its file describes it with.</summary>
public enum FaceType
{
    /// <summary>Flat.</summary>
    Plane,

    /// <summary>Part of a circular cylinder.</summary>
    Cylinder,

    /// <summary>Part of a circular cone.</summary>
    Cone,

    /// <summary>Part of a sphere.</summary>
    Sphere,

    /// <summary>Part of a torus.</summary>
    Torus,

    /// <summary>Anything else: a B-spline, a scan, or several shapes that meet without an edge.</summary>
    Freeform,
}
