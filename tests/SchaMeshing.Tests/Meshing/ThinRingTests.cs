using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

/// <summary>The plane face of a ring so large that the chords of its reference lie in its hole.</summary>
public class ThinRingTests : Scratch
{
    private const double Radius = 100;
    private const double Growth = 0.4;
    private const string Difference = "BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;}";

    [Test]
    public void One_that_is_a_few_edges_wide_gets_no_lattice()
    {
        Zone top = TopOfRing(width: 0.3, size: 0.0625);
        Assert.That(LatticeChoice.Of([top], FieldOf(top)), Is.Empty);
    }

    [Test]
    public void The_lattice_of_a_wider_one_covers_the_ring_and_none_of_its_hole()
    {
        const double width = 1.6;
        const double size = 0.12;
        Zone top = TopOfRing(width, size);
        FacedSurface lattice = LatticeChoice.Of([top], FieldOf(top)).Single().Facets();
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

    [TestCase(1.6), TestCase(8.0)]
    public void A_ring_that_holds_its_chords_has_its_width(double width) =>
        Assert.That(TopOfRing(width, size: 1).Footprint.Width, Is.EqualTo(width).Within(5).Percent);

    [TestCase(0.1), TestCase(0.3), TestCase(1.0)]
    public void Its_width_is_that_of_the_ring_and_its_samples_lie_evenly_on_it(double width)
    {
        Footprint top = TopOfRing(width, size: 1).Footprint;
        double[] depths = Array.ConvertAll(top.Sample(4000), point => (Radius - double.Hypot(point.Position.X, point.Position.Y)) / width);
        Assert.That(top.Width, Is.EqualTo(width).Within(5).Percent);
        Assert.That(depths, Is.All.InRange(-0.05, 1.05));
        Assert.That(depths.Count(depth => Math.Abs(depth - 0.5) < 0.25), Is.EqualTo(2000).Within(5).Percent);
    }

    [Test, Category("Validation")]
    public void The_rough_facets_of_a_thin_ring_have_the_asked_RMS_height()
    {
        Cad("ring.step", "Cylinder(1) = {0, 0, 0, 0, 0, 0.2, 5}; Cylinder(2) = {0, 0, 0, 0, 0, 0.2, 4.97};" + Difference);
        JsonNode made = Json("mesh @ring.step --face z=max --hurst 0.8 --rms 0.1um --wavelengths 0.05,0.1 --fade 0.01 -o @a.inp");
        Assert.That(made["faces"]!["rough"]!["deviation"].Number(), Is.AtMost(0.05));
        Assert.That(WrittenDeck.Roughness(At("a.inp"), "rough", "plane")["sq"].Number(), Is.EqualTo(1e-4).Within(3).Percent);
    }

    [Test, Category("Validation")]
    public void Rims_of_many_edges_are_meshed_on_their_circles_at_the_asked_size()
    {
        const double width = 0.3;
        const double size = 0.12;
        Zone top = TopOfRing(width, size);
        using var context = new StageContext(TimeSpan.FromMinutes(5), progress: null, CancellationToken.None);
        FacedSurface skin = top.Footprint.Donor.Shape.Mesh(FieldOf(top), [0], context);
        skin.AssertClosedAndOriented(0);
        Assert.That(context.Retries.History, Is.Empty);
        Assert.That(skin.Volume(), Is.EqualTo(top.Footprint.Donor.Volume).Within(1e-4).Percent);
        Assert.That(
            skin.FacetsOn(top.Footprint.Faces.Single()).Average(facet => facet.Flat.LongestEdge),
            Is.InRange(0.8 * size, 1.5 * size)
        );
    }

    [Test, Category("Validation")]
    public void A_ring_of_many_facets_is_filled_soundly_at_the_first_attempt()
    {
        Cad("ring.step", "Cylinder(1) = {0, 0, 0, 0, 0, 1, 100}; Cylinder(2) = {0, 0, 0, 0, 0, 1, 99.7};" + Difference);
        JsonNode made = Json("mesh @ring.step --face z=max --size 0.06 --order 1 -o @a.inp");
        Assert.That(made["retries"]!.AsArray(), Is.Empty);
        Assert.That(made["mean_ratio_min"].Number(), Is.AtLeast(0.2));
        Assert.That(WrittenDeck.Fault(At("a.inp")), Is.Null);
    }

    private static SizeField FieldOf(Zone zone) => new SizeField(Radius, []).With(zone.SizeSources, Growth);

    private Zone TopOfRing(double width, double size)
    {
        string script =
            $"Cylinder(1) = {{0, 0, 0, 0, 0, 1, {Radius.Text()}}}; Cylinder(2) = {{0, 0, 0, 0, 0, 1, {(Radius - width).Text()}}}; "
            + Difference;
        var donor = Donor.Load(Cad("ring.step", script));
        int top = Enumerable.Range(0, donor.Faces.Count).MaxBy(face => donor.Faces[face].Centroid.Z);
        return new Zone("top", new Footprint(donor, [top], null), null, size, Growth, HasDefaultSize: false);
    }
}
