using System.Collections.Concurrent;

namespace SchaMeshing.Tests;

public class BoxTreeTests
{
    /// <summary>The small counts have every way in which a tree's last level can be filled, and the large one is built on several threads.</summary>
    [Test]
    public void It_gives_each_pair_of_overlapping_boxes_once()
    {
        var random = new Random(1);
        foreach (int count in Enumerable.Range(0, 90).Append(70_001))
        {
            Bounds RandomBox(int _) =>
                Bounds.Around(new Vector3d(count * random.NextDouble() / 4, random.Next(4), random.NextDouble()), random.Next(3) / 2.0);
            Bounds[] boxes = [.. Enumerable.Range(0, count).Select(RandomBox)];
            var pairs = new ConcurrentQueue<(int, int)>();
            new BoxTree(boxes).ForOverlappingPairs(boxes, (first, second) => pairs.Enqueue((first, second)));

            Assert.That(pairs.Count, Is.EqualTo(BySweep(boxes).Count()), $"{count} boxes");
            Assert.That(pairs.ToHashSet().SetEquals(BySweep(boxes)), $"{count} boxes");
        }
    }

    private static IEnumerable<(int, int)> BySweep(Bounds[] boxes)
    {
        int[] order = [.. Enumerable.Range(0, boxes.Length).OrderBy(box => boxes[box].Min.X)];
        for (int i = 0; i < order.Length; i++)
        {
            for (int j = i + 1; j < order.Length && boxes[order[j]].Min.X <= boxes[order[i]].Max.X; j++)
            {
                if (boxes[order[i]].Overlaps(boxes[order[j]]))
                    yield return (Math.Min(order[i], order[j]), Math.Max(order[i], order[j]));
            }
        }
    }
}
