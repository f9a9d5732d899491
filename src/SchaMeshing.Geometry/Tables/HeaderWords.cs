using System.Text.RegularExpressions;

namespace SchaMeshing.Geometry;

/// <summary>What the words of a key or of a column's title speak of.</summary>
[Flags]
internal enum Meaning
{
    /// <summary>Words that change nothing, such as "of" or "scan".</summary>
    None = 0,
    X = 1 << 0,
    Y = 1 << 1,
    Z = 1 << 2,

    /// <summary>Either the heights, or the size of the picture along y.</summary>
    Height = 1 << 3,
    Depth = 1 << 4,
    Pixel = 1 << 5,
    Unit = 1 << 6,
    Step = 1 << 7,

    /// <summary>A step, or only what the instrument can tell apart.</summary>
    Resolution = 1 << 8,
    Size = 1 << 9,
    Count = 1 << 10,
    Scale = 1 << 11,
    Missing = 1 << 12,
    Channel = 1 << 13,

    /// <summary>Where something lies, which in a title is a coordinate.</summary>
    Position = 1 << 14,

    /// <summary>Where something begins or ends, which changes no shape.</summary>
    Offset = 1 << 15,
    Index = 1 << 16,
    Lateral = X | Y,
}

/// <summary>The words of headers, in the usual languages. A key is understood only if all of it is made of these.</summary>
internal static partial class HeaderWords
{
    private const int LongestKey = 80;

    private static readonly (Meaning Meaning, string Words)[] Table =
    [
        (Meaning.X, "x х horizontal horizontale easting east abscissa fast 横 水平"),
        (Meaning.Y, "y у northing north slow 縦"),
        (Meaning.Lateral, "lateral laterale inplane plane planar spatial grid raster 横向"),
        (
            Meaning.Z,
            "z value values valeur valeurs valor valores valore valori wert werte hodnot hodnoty wartosci значение значения значений "
                + "elevation altitude topography topographie topografie topo heights hohen raw primary waviness roughness rauheit 値 값 值"
        ),
        (
            Meaning.Height,
            "height h vertical vertikal hohe hoehe hauteur altura altezza vyska wysokosc hoogte высота высоты 高さ 높이 高度 垂直"
        ),
        (Meaning.Depth, "depth tiefe profondeur profundidad profondita глубина 深さ 深度 깊이"),
        (Meaning.X | Meaning.Size, "width w breite largeur anchura ancho larghezza largura sirka szerokosc breedte ширина 幅 폭 宽度 寬度"),
        (
            Meaning.Pixel,
            "pixel pixels pixeles px pxl pix cell punkt punkte point points pts punto puntos punti пиксель пикселя пикселей 画素 ピクセル 像素 픽셀 点"
        ),
        (
            Meaning.Unit,
            "unit units einheit einheiten masseinheit unite unites unidad unidades unidade unita eenheid jednotka jednotky jednostka "
                + "enhet единица единицы ед 単位 单位 單位 단위"
        ),
        (
            Meaning.Step,
            "spacing step stepsize pitch interval intervall intervalle intervalo increment inkrement delta δ abstand schritt schrittweite "
                + "teilung pas espacement paso espaciado passo spaziatura espacamento krok stap шаг интервал 間隔 间隔 间距 步长 ピッチ 간격 "
                + "calibration kalibrierung etalonnage キャリブレーション 校准"
        ),
        (Meaning.Step | Meaning.X, "dx"),
        (Meaning.Step | Meaning.Y, "dy"),
        (Meaning.Step | Meaning.Z, "dz"),
        (Meaning.Resolution, "resolution res auflosung aufloesung resolucion risoluzione resolucao разрешение 分解能 解像度 分辨率 해상도"),
        (
            Meaning.Size,
            "size length lengths range extent dimension dimensions area fov fieldofview amplitude real grosse groesse lange laenge langen "
                + "bereich messstrecke taille longueur tamano longitud dimensione lunghezza tamanho comprimento размер длина サイズ 長さ 尺寸 大小 长度 크기"
        ),
        (Meaning.Count, "n num number count anzahl nombre numero samples число количество 数"),
        (Meaning.Count | Meaning.X, "nx cols col columns column spalten spalte colonnes columnas colonne 列"),
        (Meaning.Count | Meaning.Y, "ny rows row lines line profiles traces zeilen zeile lignes filas righe 行"),
        (
            Meaning.Scale,
            "scale scaling factor conversion multiplier mult multiply multiplied faktor skalierung skalierungs skala umrechnungs massstab "
                + "echelle facteur escala scala fattore fator масштаб коэффициент множитель スケール 係数 比例 系数"
        ),
        (
            Meaning.Missing,
            "nodata missing invalid void bad fill undefined unmeasured nonmeasured notmeasured null nan blank fehlwert fehlend fehlende "
                + "fehlender ungultig ungultige ungultiger manquant manquante manquantes faltante mancante 欠損 無効 无效 缺失"
        ),
        (Meaning.Channel, "channel kanal canal canale канал チャネル チャンネル 채널 通道"),
        (
            Meaning.Position,
            "position pos coordinate coordinates coord coords koordinate koordinaten coordonnees distance dist distanz weg posicion 位置 座標 坐标 距離 距离"
        ),
        (Meaning.Offset, "offset origin start end min max minimum maximum corner center centre ll ursprung"),
        (Meaning.Index, "index idx id no nr i unnamed 番号 序号"),
        (
            Meaning.None,
            "s of in the per all are is and by to for as given axis axes direction scan image map data physical measurement measured "
                + "surface profile sensor sample sampling between marker mark marked flag code digit digits counts bit lsb "
                + "der des die und alle achse richtung mess bild daten profil de du en axe mesure del di da dos y измерения изм по оси "
                + "の 軸 轴 方向 データ 測定 数据"
        ),
    ];

    // A word that stands twice, as y does, keeps its first meaning.
    private static readonly Dictionary<string, Meaning> ByWord = Table
        .SelectMany(row => row.Words.Split(' ').Select(word => KeyValuePair.Create(word, row.Meaning)))
        .DistinctBy(entry => entry.Key)
        .ToDictionary();

    /// <summary>A run of letters. East Asian scripts have no blanks, so a change of script ends a word too.</summary>
    [GeneratedRegex(@"[\u3000-\ud7ff]+|(?:[?\ufffd](?=m))?[\p{L}-[\u3000-\ud7ff]]+")]
    public static partial Regex Word();

    /// <summary>What plain words mean together, however they are joined or parted; null if any part is unknown.</summary>
    public static Meaning? Of(IEnumerable<string> words)
    {
        string key = string.Concat(words);
        if (key.Length > LongestKey)
            return null;

        // For each start of the key, the reading of it with the fewest words.
        var readings = new (int Words, Meaning Meaning)?[key.Length + 1];
        readings[0] = (0, Meaning.None);
        var lookup = ByWord.GetAlternateLookup<ReadOnlySpan<char>>();
        for (int end = 1; end <= key.Length; end++)
        {
            for (int start = 0; start < end; start++)
            {
                if (readings[start] is not { } before || !lookup.TryGetValue(key.AsSpan(start..end), out Meaning meaning))
                    continue;

                // Single letters would spell almost anything, so only an axis or a plural may stand inside a longer key.
                bool isLoneLetter = end - start == 1 && key.Length > 1 && key[start] is 'h' or 'w' or 'i';
                bool isMisplaced = end - start == 1 && key[start] == (start == 0 ? 's' : 'n');
                if (!isLoneLetter && !isMisplaced && !(readings[end]?.Words <= before.Words + 1))
                    readings[end] = (before.Words + 1, before.Meaning | meaning);
            }
        }
        return readings[^1]?.Meaning;
    }

    /// <summary>What the words of a plain text mean together; null if any is unknown.</summary>
    public static Meaning? Of(string text) => Of(Word().Matches(text).Select(word => word.Value));

    public static bool HasAny(this Meaning meaning, Meaning wanted) => (meaning & wanted) != 0;
}
