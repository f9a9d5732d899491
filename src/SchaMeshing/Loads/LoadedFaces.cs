namespace SchaMeshing;

/// <summary>What seating and pinning need to know of a mesh's faces.</summary>
internal sealed class LoadedFaces(JoinedMesh mesh, Restraint restraint, AnalysisStep first)
{
    /// <summary>A face under pressure is preferred to one that is up to this many times as large.</summary>
    private const double PressurePreference = 10;

    /// <summary>The face to take a loose body by: one under pressure, or else the one that faces most away from its contact.</summary>
    public MeshFace Of(LooseBody body)
    {
        double Preference(MeshFace face) => first.Pressures.Any(pressure => pressure.Face == face.Name) ? PressurePreference : 1;
        return mesh
            .Faces.Where(face => restraint.GroupOf(face) == body.Group)
            .MinBy(face => AreaVector(face).Dot(body.Approach) * Preference(face))!;
    }

    /// <summary>The sum of a step's pressures on a group of bodies.</summary>
    public Vector3d ForceOn(int group, AnalysisStep step)
    {
        Vector3d force = default;
        foreach (FacePressure pressure in step.Pressures.Where(pressure => restraint.GroupOf(pressure.Face) == group))
            force -= pressure.Value * AreaVector(mesh.Face(pressure.Face));
        return force;
    }

    private Vector3d AreaVector(MeshFace face) =>
        face.CurvedFacets(mesh.Points).Aggregate(default(Vector3d), (sum, facet) => sum + facet.Flat.AreaVector);
}
