namespace SchaMeshing.Tests;

public class DistinctPointsTests
{
    [Test]
    public void Points_are_numbered_as_they_first_come_with_either_sign_of_zero()
    {
        var random = new Random(1);
        double Coordinate() => random.Next(8) * (random.Next(2) - 0.5);
        Vector3d[] points = [.. Enumerable.Range(0, 5000).Select(_ => new Vector3d(Coordinate(), Coordinate(), Coordinate()))];
        List<Vector3d> expected = [.. points.Distinct()];

        var distinct = new DistinctPoints(expected: 0);
        int[] numbers = Array.ConvertAll(points, distinct.Add);

        Assert.That(numbers, Is.EqualTo(Array.ConvertAll(points, expected.IndexOf)));
        Assert.That(Array.ConvertAll(points, distinct.Find), Is.EqualTo(numbers));
        Assert.That(distinct.ToArray(), Is.EqualTo(expected));
        Assert.That(distinct.Find(new Vector3d(0.1, 0, 0)), Is.EqualTo(-1));
    }
}
