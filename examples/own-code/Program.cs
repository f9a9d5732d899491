// Roughens a face with a function of this program's own, and feeds the mesh, with its sets, to a writer of its own.
using OwnCode;
using SchaMeshing;
using SchaMeshing.Geometry;

// Grooves that run along y, as a shaper leaves them. x and y are measured from the middle of the face.
const double Pitch = 2;
const double Amplitude = 0.05;
var grooves = new Roughness((x, y) => Amplitude * Math.Cos(Math.Tau * x / Pitch), wavelengths: new(Pitch, Pitch)) { Fade = 0 };

VolumeMesh mesh = Mesher.Mesh(Donor.Box(6, 4, 2), new FaceOptions("z=max") { Roughness = grooves });
foreach (Diagnostic diagnostic in mesh.Diagnostics)
    Console.Error.WriteLine($"{diagnostic.Code}: {diagnostic.Message}");

// The extension picks the writer, ours or a built-in one.
mesh.Save(["block.json", "block.inp"], new SaveOptions { Writers = [new JsonMeshWriter()] });

// The exact surface can be asked for anywhere, between the nodes too.
MeshFace top = mesh.Face("rough");
RoughPoint crest = top.Surface!.At(new Vector3d(3, 1.234, 2));
Console.WriteLine(
    $"{mesh.ElementCount} elements, {top.Sides.Count} of whose sides are on the grooves; a crest is {crest.Height:F3} mm high"
);
