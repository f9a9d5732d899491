using System.Text;

namespace SchaMeshing.Tests;

/// <summary>Writes Gwyddion's formats.</summary>
internal static class GwyFiles
{
    /// <summary>An intensity (0), the heights with a mask over their gaps (3), twice those (4), a profile, and XYZ data.</summary>
    public static byte[] WithEverything(MadeMap map)
    {
        byte[] Image(string unit, Func<double, double> value) =>
            Node(
                "GwyDataField",
                ("xres", map.Columns),
                ("yres", map.Rows),
                ("xreal", 1e-6 * map.Columns * map.StepX),
                ("yreal", 1e-6 * map.Rows * map.StepY),
                ("si_unit_xy", Unit("m")),
                ("si_unit_z", Unit(unit)),
                ("data", map.Points.Select(p => value(p.Z)).ToArray())
            );
        byte[] curve = Node(
            "GwyGraphCurveModel",
            ("xdata", new[] { 0, 1e-6, 2e-6, 3e-6 }),
            ("ydata", new[] { 1e-6, 3e-6, 2e-6, 5e-6 }),
            ("description", "Line")
        );
        double[] xyz = [.. map.Points.SelectMany(p => new[] { 1e-6 * p.X, 1e-6 * p.Y, 1e-6 * p.Z })];
        byte[] root = Node(
            "GwyContainer",
            ("/4/data", Image("m", z => 2e-6 * z)),
            ("/4/data/title", "Retrace"),
            ("/0/data", Image("", z => 7)),
            ("/0/data/title", "Camera"),
            ("/3/data", Image("m", z => double.IsNaN(z) ? 1e-7 : 1e-6 * z)),
            ("/3/data/title", "Höhe"),
            ("/3/mask", Image("", z => double.IsNaN(z) ? 1 : 0)),
            ("/0/graph/graph/1", Node("GwyGraphModel", ("curves", new[] { curve }), ("x_unit", Unit("m")), ("y_unit", Unit("m")))),
            ("/surface/0", Node("GwySurface", ("si_unit_xy", Unit("m")), ("si_unit_z", Unit("m")), ("data", xyz))),
            ("/surface/0/title", "Points")
        );
        return [.. "GWYP"u8, .. root];
    }

    /// <summary>A Gwyddion Simple Field, which stands for an instrument's format: only Gwyddion reads it.</summary>
    public static byte[] SimpleField(MadeMap map)
    {
        string header =
            $"Gwyddion Simple Field 1.0\nXRes = {map.Columns}\nYRes = {map.Rows}\nXReal = {(1e-6 * map.Columns * map.StepX).Text()}\n"
            + $"YReal = {(1e-6 * map.Rows * map.StepY).Text()}\nXYUnits = m\nZUnits = m\nTitle = Topo\n";
        return
        [
            .. Encoding.ASCII.GetBytes(header),
            .. new byte[4 - header.Length % 4],
            .. map.Points.SelectMany(p => BitConverter.GetBytes((float)(1e-6 * p.Z))),
        ];
    }

    private static byte[] Unit(string symbol) => Node("GwySIUnit", ("unitstr", symbol));

    private static byte[] Text(string text) => Encoding.UTF8.GetBytes(text + "\0");

    private static byte[] Node(string type, params (string Name, object Value)[] components)
    {
        static byte[] Typed(object value) =>
            value switch
            {
                int whole => [(byte)'i', .. BitConverter.GetBytes(whole)],
                double real => [(byte)'d', .. BitConverter.GetBytes(real)],
                string text => [(byte)'s', .. Text(text)],
                double[] reals => [(byte)'D', .. BitConverter.GetBytes(reals.Length), .. reals.SelectMany(BitConverter.GetBytes)],
                byte[][] nodes => [(byte)'O', .. BitConverter.GetBytes(nodes.Length), .. nodes.SelectMany(node => node)],
                _ => [(byte)'o', .. (byte[])value],
            };
        byte[] body = [.. components.SelectMany(component => Text(component.Name).Concat(Typed(component.Value)))];
        return [.. Text(type), .. BitConverter.GetBytes(body.Length), .. body];
    }
}
