using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Cake.Core.IO;

namespace Cake.SchaMeshing;

/// <summary>Turns settings into arguments. It reads their properties, so a new setting needs nothing but its property.</summary>
internal static class SchaArguments
{
    /// <summary>Each flag of a kind of settings, with its dashes, and the property that gives its value.</summary>
    public static IEnumerable<(string Flag, PropertyInfo Setting)> FlagsOf(Type settings)
    {
        // Those that Cake's ToolSettings declares are about the process.
        IEnumerable<PropertyInfo> ours = settings
            .GetProperties()
            .Where(property => property.DeclaringType!.IsAssignableTo(typeof(SchaSettings)));
        foreach (PropertyInfo property in ours)
        {
            string usualName = JsonNamingPolicy.KebabCaseLower.ConvertName(property.Name);
            IReadOnlyList<string> names = property.GetCustomAttribute<PassedAsAttribute>()?.Flags ?? [usualName];
            foreach (string name in names)
                yield return ("--" + name, property);
        }
    }

    /// <summary>The arguments for all that is set, not yet quoted. Relative paths start in <paramref name="folder"/>.</summary>
    public static List<string> Of(SchaSettings settings, DirectoryPath folder)
    {
        var arguments = new List<string>();
        foreach ((string flag, PropertyInfo setting) in FlagsOf(settings.GetType()))
        {
            object? value = setting.GetValue(settings);
            switch (value)
            {
                case null or false:
                    break;
                case true:
                    arguments.Add(flag);
                    break;
                case IEnumerable items and not string:
                    foreach (object? item in items)
                        arguments.Add($"{flag}={Text(item, folder)}");
                    break;
                default:
                    arguments.Add($"{flag}={Text(value, folder)}");
                    break;
            }
        }
        return arguments;
    }

    private static string Text(object? value, DirectoryPath folder) =>
        value switch
        {
            FilePath path => path.MakeAbsolute(folder).FullPath,
            ITuple tuple => string.Join(',', Enumerable.Range(0, tuple.Length).Select(i => Text(tuple[i], folder))),
            TimeSpan time => Text(time.TotalSeconds, folder),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}
