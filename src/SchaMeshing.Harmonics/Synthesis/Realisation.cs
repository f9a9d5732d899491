using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Other surfaces with a given one's spectrum.</summary>
internal static class Realisation
{
    /// <summary>Turns each mode about the pole by its own random angle, which keeps the power of every wavelength exactly.</summary>
    public static double[] Of(double[] channel, long seed)
    {
        var turned = new double[channel.Length];
        for (int entry = 0; entry < channel.Length; entry++)
        {
            int k = Modes.IndexOf(entry),
                m = Modes.OrderOf(entry);
            (double sin, double cos) = Math.SinCos(Math.Tau * new KeyedRandom(~seed, k, Math.Abs(m)).Uniform());
            turned[entry] =
                m == 0 ? (cos < 0 ? -1 : 1) * channel[entry] : cos * channel[entry] + Math.Sign(m) * sin * channel[Modes.Entry(k, -m)];
        }
        return turned;
    }
}
