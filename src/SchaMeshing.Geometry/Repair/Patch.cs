namespace SchaMeshing.Geometry;

/// <summary>One connected sheet with at most one rim.</summary>
/// <param name="Mesh">The measured triangles, and then those that close its holes.</param>
/// <param name="MeasuredCount">How many of the triangles were measured.</param>
/// <param name="Rim">The vertices of the rim in turn, with the surface on the left; none if the sheet is closed.</param>
internal sealed record Patch(TriangleMesh Mesh, int MeasuredCount, int[] Rim)
{
    public bool IsClosed => Rim.Length == 0;

    /// <summary>From Euler's formula. Only a sheet without handles can be flattened.</summary>
    public int Handles
    {
        get
        {
            int edges = (3 * Mesh.TriangleCount + Rim.Length) / 2;
            int characteristic = Mesh.Points.Length - edges + Mesh.TriangleCount;
            int rims = IsClosed ? 0 : 1;
            return (2 - rims - characteristic) / 2;
        }
    }

    /// <summary>A third of the measured triangles around each vertex, as area vectors and as areas.</summary>
    public (Vector3d[] Normals, double[] Areas) VertexShares(Vector3d[]? points = null)
    {
        var mesh = TriangleMesh.Own(points ?? Mesh.Points, Mesh.Corners);
        var normals = new Vector3d[mesh.Points.Length];
        var areas = new double[mesh.Points.Length];
        for (int t = 0; t < MeasuredCount; t++)
        {
            Vector3d third = mesh[t].AreaVector / 3;
            double area = third.Length;
            foreach (int v in mesh.Corners.AsSpan(3 * t, 3))
            {
                normals[v] += third;
                areas[v] += area;
            }
        }
        return (normals, areas);
    }
}
