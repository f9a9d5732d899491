using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Other surfaces with a given one's spectrum.</summary>
internal static class Realisation
{
    /// <summary>Rotates each mode about the pole by its own random angle, which keeps the power of every wavelength exactly.</summary>
    public static double[] Of(double[] channel, long seed)
    {
        var rotated = new double[channel.Length];
        for (int entry = 0; entry < channel.Length; entry++)
        {
            // The cosine and the sine mode of an order draw the same angle. The seed is inverted, so that this is not the
            // stream that a self-affine surface of the same seed draws from.
            int k = Modes.IndexOf(entry);
            int m = Modes.OrderOf(entry);
            double angle = Math.Tau * new KeyedRandom(~seed, k, Math.Abs(m)).Uniform();
            (double sin, double cos) = Math.SinCos(angle);

            // Order 0 is the same all round, so it gets a random sign instead.
            if (m == 0)
                rotated[entry] = (cos < 0 ? -1 : 1) * channel[entry];
            else
                rotated[entry] = cos * channel[entry] + Math.Sign(m) * sin * channel[Modes.Entry(k, -m)];
        }
        return rotated;
    }
}
