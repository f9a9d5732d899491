namespace SchaMeshing.Tests;

/// <summary>The plane face of a ring so large that the chords of its reference lie in its hole.</summary>
public class ThinRingTests : Scratch
{
    private const double Radius = 100;
    private const double Growth = 0.4;

    [Test]
    public void One_that_is_a_few_edges_wide_gets_no_lattice()
    {
        Zone top = TopOfRing(width: 0.3, size: 0.0625);
        Assert.That(PlaneLattice.Of(top, FieldOf(top)), Is.Empty);
    }

    [Test]
    public void The_lattice_of_a_wider_one_covers_the_ring_and_none_of_its_hole()
    {
        const double width = 1.6;
        const double size = 0.12;
        Zone top = TopOfRing(width, size);
        FacedSurface lattice = PlaneLattice.Of(top, FieldOf(top)).Single().Facets();
        double[] radii = Array.ConvertAll(lattice.Nodes, node => double.Hypot(node.X, node.Y));
        Assert.That(radii.Min(), Is.GreaterThan(Radius - width + size));
        Assert.That(radii.Max(), Is.LessThan(Radius - size));
        Assert.That(lattice.Count * Math.Sqrt(3) / 4 * size * size, Is.GreaterThan(0.7 * top.Footprint.Area));
    }

    [Test]
    public void Its_size_holds_all_over_the_face_and_grows_from_there_whatever_the_radius()
    {
        const double size = 0.0625;
        SizeField field = FieldOf(TopOfRing(width: 0.3, size));
        for (double angle = 0; angle < Math.Tau; angle += 0.003)
        {
            foreach (double radius in new[] { Radius, Radius - 0.15, Radius - 0.3 })
            {
                var onFace = new Vector3d(radius * Math.Cos(angle), radius * Math.Sin(angle), 1);
                Assert.That(field.At(onFace), Is.EqualTo(size).Within(3).Percent);
                Assert.That(field.At(onFace - 0.5 * Vector3d.UnitZ), Is.EqualTo(size + Growth * 0.5).Within(5).Percent);
            }
        }
    }

    private static SizeField FieldOf(Zone zone) => new SizeField(Radius, []).With(zone.SizeSources, Growth);

    private Zone TopOfRing(double width, double size)
    {
        string script =
            $"Cylinder(1) = {{0, 0, 0, 0, 0, 1, {Radius.Text()}}}; Cylinder(2) = {{0, 0, 0, 0, 0, 1, {(Radius - width).Text()}}}; "
            + "BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;}";
        var donor = Donor.Load(Cad("ring.step", script));
        int top = Enumerable.Range(0, donor.Faces.Count).MaxBy(face => donor.Faces[face].Centroid.Z);
        return new Zone("top", new Footprint(donor, [top], null), null, size, Growth, HasDefaultSize: false);
    }
}
