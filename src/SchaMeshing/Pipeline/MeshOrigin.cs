namespace SchaMeshing;

/// <summary>How a member's mesh was made.</summary>
public enum MeshOrigin
{
    /// <summary>For it alone.</summary>
    Own,

    /// <summary>By moving the nodes of a shared mesh, so it has the same numbers as the others.</summary>
    Shared,

    /// <summary>From the shared surface mesh, but with its volume remeshed, because moving the nodes distorted the elements.</summary>
    Refilled,
}
