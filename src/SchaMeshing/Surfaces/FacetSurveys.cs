using System.Collections.Concurrent;

namespace SchaMeshing;

/// <summary>The surveys of one skin. That which has passed a default size also gives the figures of the finished face.</summary>
internal sealed class FacetSurveys(IMeshedSkin skin)
{
    private readonly ConcurrentDictionary<Zone, FacetSurvey> made = new(ReferenceEqualityComparer.Instance);

    public FacetSurvey this[Zone zone] => made.GetOrAdd(zone, _ => new FacetSurvey(skin, zone));
}
