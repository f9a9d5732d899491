namespace SchaMeshing;

/// <summary>The materials, the pressures and the grid of a half-space solution. Moduli and pressures are in any one unit.</summary>
public sealed record HalfSpaceOptions
{
    /// <summary>Young's modulus of the rough body.</summary>
    [Option(ValueForm.Number, "E", "Young's modulus of the rough body, in the unit of the pressures.")]
    public required double Young { get; init; }

    /// <summary>Its Poisson's ratio.</summary>
    [Option(ValueForm.Number, "NU", "Its Poisson's ratio.")]
    public required double Poisson { get; init; }

    /// <summary>The mean pressures to solve at, in any order.</summary>
    [Option(ValueForm.NumberList, "P1,P2,...", "The mean pressures to solve at.")]
    public required IReadOnlyList<double> Pressures { get; init; }

    /// <summary>Young's modulus of the other body, which is rigid without one.</summary>
    [Option(ValueForm.Number, "E", "Young's modulus of the other body. Default: rigid.")]
    public double? SecondYoung { get; init; }

    /// <summary>Its Poisson's ratio, which goes with <see cref="SecondYoung"/>.</summary>
    [Option(ValueForm.Number, "NU", "Its Poisson's ratio.")]
    public double? SecondPoisson { get; init; }

    /// <summary>The roughness of the other body, which is flat without one. The heights of the two add up.</summary>
    public Roughness? SecondRoughness { get; init; }

    /// <summary>The highest pressure that any point carries: that of the softer body, about 2.8 times its yield stress.</summary>
    [Option(ValueForm.Number, "H", "Cap the pressure at each point; about 2.8 times the softer body's yield stress.")]
    public double? Hardness { get; init; }

    /// <summary>Whether a scan or a height function repeats as it is. Otherwise it is mirrored.</summary>
    [Option(ValueForm.Switch, null, "The scan repeats as it is. Default: it is mirrored.")]
    public bool Periodic { get; init; }

    /// <summary>The cells along x and y, without those of mirror images. By default they follow from the source.</summary>
    [Option(ValueForm.GridSize, "N|NX,NY", "The cells across the surface. Default: a scan's points, or what the wavelengths need.")]
    public (int Columns, int Rows)? Grid { get; init; }

    /// <summary>The width of a surface that has none of its own, as a synthetic one. By default several of its longest waves.</summary>
    [Option(ValueForm.Length, "LENGTH", "The width of a synthetic surface. Default: 4 to 32 of its longest waves.")]
    public double? Side { get; init; }

    /// <summary>The unit of all lengths, in the roughness and in the result.</summary>
    public LengthUnit Unit { get; init; }

    /// <summary>E*, from the compliances of both bodies.</summary>
    internal double ContactModulus
    {
        get
        {
            double first = (1 - Poisson * Poisson) / Young;
            double second = (1 - SecondPoisson * SecondPoisson) / SecondYoung ?? 0;
            return 1 / (first + second);
        }
    }

    internal void Check()
    {
        CheckMaterials();
        Require.Positive(Side, Option.Side);
        if (Grid is { } grid && (grid.Columns < HalfSpaceGrid.LeastColumns || grid.Rows < 1))
        {
            throw new InputException(
                DiagnosticCode.InvalidValue,
                $"{Option.Grid} needs at least {HalfSpaceGrid.LeastColumns} columns and one row, but is {grid.Columns} × {grid.Rows}."
            );
        }

        if (Pressures is null || Pressures.Count == 0)
            throw new InputException(DiagnosticCode.MissingOption, $"{Option.Pressures} is empty. Give one mean pressure or more.");
        foreach (double pressure in Pressures)
            Require.Positive(pressure, $"Each of {Option.Pressures}");
        if (Pressures.Max() > Hardness)
        {
            throw new InputException(
                DiagnosticCode.InvalidValue,
                $"{Option.Pressures} reaches {Pressures.Max()}, and no surface carries more than its {Option.Hardness} of {Hardness}. "
                    + $"Give lower pressures, or check that both are in one unit."
            );
        }
    }

    private void CheckMaterials()
    {
        const double leastPoisson = -0.999;
        const double incompressible = 0.5;
        OptionName secondYoung = OptionName.Of(nameof(SecondYoung));
        OptionName secondPoisson = OptionName.Of(nameof(SecondPoisson));
        Require.Positive(Young, OptionName.Of(nameof(Young)));
        Require.Between(Poisson, leastPoisson, incompressible, OptionName.Of(nameof(Poisson)));
        Require.Positive(SecondYoung, secondYoung);
        Require.Between(SecondPoisson, leastPoisson, incompressible, secondPoisson);
        Require.Positive(Hardness, Option.Hardness);
        if (SecondYoung.HasValue != SecondPoisson.HasValue)
        {
            throw new InputException(
                DiagnosticCode.MissingOption,
                $"{(SecondYoung is null ? secondYoung : secondPoisson)} is missing. A second material needs both {secondYoung} and {secondPoisson}."
            );
        }
    }
}
