using System.Text;

namespace SchaMeshing.Tests;

public class MeshFileTests : Scratch
{
    [TestCase("a.stl", 1e-6), TestCase("a.obj", 0), TestCase("a.PLY", 0)]
    public void A_mesh_reads_back_as_it_was_written(string name, double tolerance)
    {
        TriangleMesh mesh = Shapes.Disc(1.0 / 3, 0.1, (x, y) => x * y);
        TriangleMesh back = MeshFile.Read(Stl(name, mesh));
        Assert.That(
            back.Triangles().Zip(mesh.Triangles(), (a, b) => a.A.DistanceTo(b.A) + a.B.DistanceTo(b.B) + a.C.DistanceTo(b.C)),
            Has.Exactly(mesh.TriangleCount).Items.And.All.AtMost(tolerance)
        );
    }

    [Test]
    public void A_concave_OBJ_face_with_relative_indices_keeps_its_area()
    {
        TriangleMesh mesh = MeshFile.Read(
            Put("l.obj", "# an L\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 0\nv 2 0 0\nvn 0 0 1\nf -6//1 -5//1 -4//1 \\\n 4/1/1 5 6\n")
        );
        Assert.That(mesh.Triangles().Select(t => t.AreaVector.Z), Is.All.Positive);
        Assert.That(mesh.Triangles().Sum(t => t.Area), Is.EqualTo(3));
    }

    [Test]
    public void PLY_clouds_read_the_same_in_text_and_in_both_byte_orders(
        [Values("ascii", "binary_little_endian", "binary_big_endian")] string format
    )
    {
        float[] values = [9, 1.5f, 2, 3, 9, 4, 5, -6];
        IEnumerable<byte> body = format switch
        {
            "ascii" => "9 1.5 2 3\r\n9 4 5 -6\r\n"u8.ToArray(),
            "binary_big_endian" => values.SelectMany(value => Enumerable.Reverse(BitConverter.GetBytes(value))),
            _ => values.SelectMany(BitConverter.GetBytes),
        };
        string header =
            $"ply\r\nformat {format} 1.0\r\ncomment x\r\nelement vertex 2\r\nproperty float q\r\n"
            + "property float x\r\nproperty float y\r\nproperty float z\r\nend_header\r\n";
        Put("a.ply", [.. Encoding.ASCII.GetBytes(header), .. body]);
        Assert.That(Scan.Load(At("a.ply")).Points, Is.EqualTo(new Vector3d[] { new(1.5, 2, 3), new(4, 5, -6) }));
    }

    [Test]
    public void A_binary_STL_that_is_cut_off_at_any_length_is_refused()
    {
        byte[] whole = File.ReadAllBytes(Stl("a.stl", Shapes.Box(1, 2, 3)));
        for (int length = 0; length < whole.Length; length++)
            Assert.That(() => Scan.Load(Put("a.stl", whole[..length])), Throws.TypeOf<InputException>(), $"{length} bytes");
    }

    [Test]
    public void An_OBJ_line_may_be_continued_anywhere()
    {
        Put("a.obj", "# from C:\\parts\\\nv 0 0 \\\n 1\nv 2\\\r\n0 1\nv 0 3 1\nf 1 2\\\n3\n");

        TriangleMesh mesh = Scan.Load(At("a.obj")).Mesh!;

        Assert.That(mesh[0], Is.EqualTo(new Triangle(new(0, 0, 1), new(2, 0, 1), new(0, 3, 1))));
    }
}
