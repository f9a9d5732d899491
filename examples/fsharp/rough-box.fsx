// The library from F# Interactive: roughens the top of a box, meshes it, and saves the mesh.
// Run it with "dotnet fsi rough-box.fsx". run.sh does so with the packages of this checkout.
#r "nuget: SchaMeshing"

open SchaMeshing
open SchaMeshing.Harmonics

// Self-affine roughness with waves from 2 to 4 mm. The seed picks the surface. Options are set in the constructor's call.
let roughness = Roughness(0.8, Interval(2.0, 4.0), Rms = 0.05, Seed = 1L)

// Gmsh runs in a process of its own, which the library starts and stops.
let block = Donor.Box(8.0, 8.0, 3.0)
let mesh = Mesher.Mesh(block, FaceOptions("z=max", Roughness = roughness))

// The extension picks the format: .inp for CalculiX or Abaqus, .vtu for ParaView.
mesh.Save "box.inp"
mesh.Save "box.vtu"

let top = mesh.Faces[0]
printfn $"{mesh.ElementCount} elements, least quality %.2f{mesh.Quality.Min}, volume %.1f{mesh.Volume} mm^3"
printfn $"{top.Name}: Sq %.4f{top.Sq} mm, Sdq %.3f{top.Sdq}"
