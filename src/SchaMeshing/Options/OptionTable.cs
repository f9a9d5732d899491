using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace SchaMeshing;

/// <summary>One option: a property that is marked with <see cref="OptionAttribute"/>.</summary>
internal sealed class OptionRow
{
    private readonly PropertyInfo property;

    public OptionRow(PropertyInfo property, OptionAttribute declaration)
    {
        this.property = property;
        Declaration = declaration;
        var name = OptionName.Of(property.Name, declaration.Key);
        Name = name with { JobKey = declaration.IsFlagOnly ? null : declaration.JobKey ?? name.JobKey };
    }

    public OptionName Name { get; }

    public OptionAttribute Declaration { get; }

    public ValueForm Form => Declaration.Form;

    /// <summary>The property's type, without its question mark.</summary>
    public Type ValueType => Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;

    public bool IsRequiredFlag => property.IsDefined(typeof(RequiredMemberAttribute));

    public object? ValueIn(object record) => property.GetValue(record);

    /// <summary>Whether it is something other than null, false, zero or the first of its choices, where its type has no null.</summary>
    public bool IsSetIn(object record)
    {
        object? blank = property.PropertyType.IsValueType ? Activator.CreateInstance(property.PropertyType) : null;
        return !Equals(ValueIn(record), blank);
    }

    /// <summary>Only for a record that is still being built, and that nobody else has seen.</summary>
    public void SetIn(object record, object? value) => property.SetValue(record, value);
}

/// <summary>The table of options. Flags, job keys, help, the reading of both, and the resume key all come from its rows.</summary>
internal static class OptionTable
{
    private static readonly ConcurrentDictionary<Type, OptionRow[]> Rows = new();

    /// <summary>The rows of one record, in the order of its properties.</summary>
    public static IReadOnlyList<OptionRow> Of<T>() => Of(typeof(T));

    public static IReadOnlyList<OptionRow> Of(Type record) => Rows.GetOrAdd(record, Collect);

    public static IEnumerable<string> JobKeysOf<T>() => Of<T>().Select(row => row.Name.JobKey).OfType<string>();

    private static OptionRow[] Collect(Type record) =>
        [
            .. from property in record.GetProperties()
            let declaration = property.GetCustomAttribute<OptionAttribute>()
            where declaration is not null
            orderby property.MetadataToken
            select new OptionRow(property, declaration),
        ];
}
