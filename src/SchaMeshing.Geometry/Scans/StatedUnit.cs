namespace SchaMeshing.Geometry;

/// <summary>A unit of length as a file may state it. Files know more of them than <see cref="LengthUnit"/> does.</summary>
internal sealed record StatedUnit(string Symbol, double Nanometres)
{
    public static readonly StatedUnit Metre = Of(LengthUnit.Metre);
    public static readonly StatedUnit Millimetre = Of(LengthUnit.Millimetre);
    public static readonly StatedUnit Micrometre = Of(LengthUnit.Micrometre);
    public static readonly StatedUnit Nanometre = Of(LengthUnit.Nanometre);

    /// <summary>The endings that the metre has in the usual languages, once accents are off.</summary>
    private const string MetreWords =
        "meter meters metre metres metern metro metros metri metr metry metru metrow метр метры метров メートル 미터 米";

    private static readonly Dictionary<string, StatedUnit> ByWord = Words();

    public static StatedUnit Of(LengthUnit unit) => new(unit.Symbol(), Math.Round(unit.In(LengthUnit.Nanometre)));

    /// <summary>The unit that a word names, in any usual spelling; null if it names none.</summary>
    public static StatedUnit? Find(string word) => ByWord.GetValueOrDefault(PlainText.Of(word).Trim().TrimEnd('.'));

    /// <summary>How many of <paramref name="unit"/> make one of this.</summary>
    public double In(LengthUnit unit) => Nanometres / Of(unit).Nanometres;

    /// <summary>A multiple, such as 0.1 µm.</summary>
    public StatedUnit Times(double factor) => factor == 1 ? this : new(Phrase.Of($"{factor:G7} {Symbol}"), factor * Nanometres);

    private static Dictionary<string, StatedUnit> Words()
    {
        var words = new Dictionary<string, StatedUnit>();
        void Add(StatedUnit unit, string spellings, string? prefixesOfMetre = null)
        {
            IEnumerable<string> spelledOut =
                from prefix in prefixesOfMetre?.Split(' ') ?? []
                from metre in MetreWords.Split(' ')
                select prefix + metre;
            foreach (string word in spellings.Split(' ').Append(unit.Symbol).Concat(spelledOut))
                words[PlainText.Of(word)] = unit;
        }

        // A question mark or a replacement character is what a wrong code page leaves of the micro sign.
        Add(Metre, "м", prefixesOfMetre: "");
        Add(Of(LengthUnit.Centimetre), "см ㎝", "centi zenti centy санти センチ 센티 厘");
        Add(Millimetre, "мм ㎜", "milli mili милли ミリ 밀리 毫");
        Add(
            Micrometre,
            "u my mkm mum micron microns mikron micra micras microm micro mu мкм микрон ㎛ ミクロン ?m \uFFFDm",
            "micro mikro микро マイクロ 마이크로 微"
        );
        Add(Nanometre, "нм ㎚", "nano нано ナノ 나노 纳 奈");
        Add(new("Å", 0.1), "ang angs angstrom angstroms angstroem ångström ångströms 埃");
        Add(new("kÅ", 100), "kangstrom kiloangstrom kiloangstroms");
        Add(new("pm", 1e-3), "пм", "pico piko");
        Add(Of(LengthUnit.Inch), "inch inches zoll pouce pouces pulgada pulgadas pollici дюйм インチ 英寸");
        Add(new("mil", 25_400), "mils thou");
        Add(new("uin", 25.4), "u\" uinch uinches microin microinch microinches mikrozoll");
        Add(new("ft", 304.8e6), "foot feet");
        return words;
    }
}
