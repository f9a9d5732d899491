using System.Globalization;
using System.Text;
using CsCheck;

namespace SchaMeshing.Tests;

/// <summary>Our own formatting of numbers and tables, against the runtime's.</summary>
[Category("Fuzz")]
public class NumberTextTests
{
    private static readonly int Rounds = 100 * PropertyTests.Rounds;

    private static readonly Gen<double> AnyBits = Gen.Long.Select(BitConverter.Int64BitsToDouble);
    private static readonly Gen<double> Usual = Gen.Select(Gen.Long[1L << 52, (1L << 53) - 1], Gen.Int[-100, 5], (m, e) =>
        Math.ScaleB(m, e)
    );

    /// <summary>Binary fractions, among which are the ties and the powers of two.</summary>
    private static readonly Gen<double> Dyadic = Gen.Select(Gen.Int[0, 40], Gen.Int[-60, 60], (m, e) => Math.ScaleB(m, e));

    /// <summary>Digits, then a run that ends them, carries, or comes close to a tie.</summary>
    private static readonly Gen<double> Decimal = Gen.Select(
        Gen.Char['0', '9'].Array[0, 17],
        Gen.OneOfConst("0", "5", "99999999999999", "999999999999999999"),
        Gen.Int[-14, 17],
        (digits, run, exponent) => double.Parse($"0.{new string(digits)}{run}e{exponent}", CultureInfo.InvariantCulture)
    );

    private static readonly Gen<double> Numbers = Gen.Select(
        Gen.OneOf(AnyBits, Usual, Dyadic, Decimal, Decimal.Select(Math.BitIncrement), Decimal.Select(Math.BitDecrement)),
        Gen.Bool,
        (value, isNegative) => isNegative ? -value : value
    );

    private delegate int Formatter(Span<byte> text);

    [Test]
    public void Reals_have_the_bytes_that_the_runtime_gives() =>
        PropertyTests.ForEach(Gen.Select(Numbers, Gen.Int[2, 17]), Rounds, sample =>
        {
            (double value, int digits) = sample;
            Compare(value, "R", text => NumberText.Shortest(value, text));
            Compare(value, "G14", text => NumberText.General(value, 14, text));
            Compare(value, $"G{digits}", text => NumberText.General(value, digits, text));
            Compare(value, $"E{digits - 1}", text => NumberText.Scientific(value, digits, text));
            if (Math.Abs(value) < 1e20)
                Compare(value, $"F{digits}", text => NumberText.FixedPoint(value, digits, text));
        });

    [Test]
    public void Integers_have_the_bytes_that_the_runtime_gives() =>
        PropertyTests.ForEach(Gen.Select(Gen.Long, Gen.Int[0, 63], (bits, shift) => bits >> shift), Rounds, value =>
            Compare(value, "D", text => NumberText.Integer(value, text))
        );

    [Test]
    public void Rows_keep_their_order_whatever_their_number_and_length([Values(0, 1, 4097, 70_000)] int count)
    {
        string Filler(int row) => new('x', row == 4096 ? 2_000_000 : row % 7);
        using var stream = new MemoryStream();
        using (var text = new AsciiWriter(stream))
        {
            text.Line("first").Rows(count, (row, i) => row.Integer(i).Line(Filler(i)));
            text.Text(Filler(4096));
        }

        string rows = string.Concat(Enumerable.Range(0, count).Select(i => $"{i}{Filler(i)}\n"));
        Assert.That(Encoding.ASCII.GetString(stream.ToArray()), Is.EqualTo($"first\n{rows}{Filler(4096)}"));
    }

    private static void Compare(IFormattable value, string format, Formatter formatter)
    {
        Span<byte> text = stackalloc byte[NumberText.Room];
        string ours = Encoding.ASCII.GetString(text[..formatter(text)]);
        string expected = value.ToString(format, CultureInfo.InvariantCulture);
        if (ours != expected)
            Assert.Fail($"{format} gives {expected}, and we give {ours}.");
    }
}
