namespace SchaMeshing.Gmsh;

/// <summary>What went wrong with a CAD part, which decides what is tried next and what the user is advised.</summary>
internal enum CadFaultKind : byte
{
    /// <summary>A crash, or an error that Gmsh tied to nothing.</summary>
    Unknown,

    /// <summary>OpenCASCADE could not read the file.</summary>
    Unreadable,

    /// <summary>The file was read, and has no faces.</summary>
    Empty,

    /// <summary>Its faces enclose nothing, even when sewn.</summary>
    Open,

    /// <summary>Gmsh left a face without triangles, or a gap between two.</summary>
    Unmeshed,

    /// <summary>Gmsh's mesher did not converge on a face.</summary>
    Diverged,

    /// <summary>OpenCASCADE's own tessellation, which is the last resort, is of no use.</summary>
    Untessellated,
}

/// <summary>A fault and, for those of meshing, the index of the body that has it.</summary>
internal readonly record struct CadFault(CadFaultKind Kind, int Body = 0);
