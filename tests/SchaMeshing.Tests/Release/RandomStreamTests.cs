using System.Numerics;

namespace SchaMeshing.Tests;

/// <summary>Every seed that a user has noted down relies on this stream.</summary>
public class RandomStreamTests
{
    /// <summary>The logarithm and the cosine may differ in their last bits between systems.</summary>
    private const double NormalTolerance = 1e-14;

    /// <summary>The seed and the two keys, and then what the release drew: two uniform values, a normal one and a uniform one.</summary>
    private static readonly object[][] Draws =
    [
        [0L, 0L, 0L, new[] { 0.12964561829974752, 0.049920065672091396, -0.3264252050845199, 0.2930398942491851 }],
        [1L, 0L, 0L, new[] { 0.8847898165349132, 0.40316737899609933, -0.5262317939028236, 0.6076025208273713 }],
        [0L, 1L, 0L, new[] { 0.8164140271575341, 0.932741934718129, -0.1866641705906699, 0.6329642724018675 }],
        [0L, 0L, 1L, new[] { 0.38532908268627775, 0.9614260094755819, 0.770500207267636, 0.4835733268556025 }],
        [42L, 17L, -9L, new[] { 0.1130713088737888, 0.3915399983102449, -1.0504728489547848, 0.9229224652240414 }],
        [-1L, -1L, -1L, new[] { 0.9045251052618392, 0.39900915340708376, -0.8720426833838764, 0.2906576248903755 }],
        [long.MaxValue, 300L, -300L, new[] { 0.3109097555419359, 0.1314160790766813, 0.4489176229827506, 0.6759326681037353 }],
        [
            long.MinValue,
            long.MaxValue,
            long.MinValue,
            new[] { 0.6395446963720114, 0.9629712258089181, -0.8488182166359343, 0.17370158810867686 },
        ],
    ];

    [TestCaseSource(nameof(Draws))]
    public void The_stream_is_that_of_the_release(long seed, long first, long second, double[] drawn)
    {
        var random = new KeyedRandom(seed, first, second);

        Assert.That(random.Uniform(), Is.EqualTo(drawn[0]), Pinned.Advice);
        Assert.That(random.Uniform(), Is.EqualTo(drawn[1]), Pinned.Advice);
        Assert.That(random.Normal(), Is.EqualTo(drawn[2]).Within(NormalTolerance), Pinned.Advice);
        Assert.That(random.Uniform(), Is.EqualTo(drawn[3]), Pinned.Advice);
    }

    [TestCaseSource(nameof(Draws))]
    public void The_pinned_values_are_those_of_SplitMix64(long seed, long first, long second, double[] drawn)
    {
        // Each key is added to the first output of the generator before, and seeds the next.
        BigInteger state = new SplitMix64(seed).Next();
        state = new SplitMix64(state + first).Next();
        state = new SplitMix64(state + second).Next();
        var generator = new SplitMix64(state);

        Assert.That(generator.NextUniform(), Is.EqualTo(drawn[0]));
        Assert.That(generator.NextUniform(), Is.EqualTo(drawn[1]));

        // Box and Muller's transform.
        double radius = Math.Sqrt(-2 * Math.Log(generator.NextUniform()));
        double normal = radius * double.CosPi(2 * generator.NextUniform());
        Assert.That(normal, Is.EqualTo(drawn[2]).Within(NormalTolerance));
        Assert.That(generator.NextUniform(), Is.EqualTo(drawn[3]));
    }

    [Test]
    public void The_reference_generator_gives_the_published_sequence()
    {
        var generator = new SplitMix64(1234567);
        BigInteger[] outputs = [generator.Next(), generator.Next(), generator.Next()];
        Assert.That(outputs, Is.EqualTo(new BigInteger[] { 6457827717110365317, 3203168211198807973, 9817491932198370423 }));
    }

    /// <summary>In unbounded whole numbers, so that it relies on no overflow or conversion that the product does.</summary>
    private sealed class SplitMix64(BigInteger seed)
    {
        private static readonly BigInteger Modulus = BigInteger.Pow(2, 64);
        private BigInteger state = (seed + Modulus) % Modulus;

        public BigInteger Next()
        {
            state = (state + 11400714819323198485) % Modulus;
            BigInteger z = state;
            z = (z ^ (z >> 30)) * 13787848793156543929 % Modulus;
            z = (z ^ (z >> 27)) * 10723151780598845931 % Modulus;
            return z ^ (z >> 31);
        }

        /// <summary>The centre of one of 2^52 equal intervals, which the top bits pick.</summary>
        public double NextUniform() => Math.ScaleB((double)(2 * (Next() / 4096) + 1), -53);
    }
}
