namespace SchaMeshing;

/// <summary>Works out each contact's penalty, and tells where a material model will not do for it.</summary>
internal static class Interactions
{
    /// <summary>The overlap is this many times less than what the bodies give under the contact: under 2%.</summary>
    private const double PerBulk = 55;

    /// <summary>A gasket that rubs creeps outwards by the stick slope too, which costs nearly as much again.</summary>
    private const double PerBulkOfRubbingGasket = 2 * PerBulk;

    /// <summary>And about a tenth of what the elements next to it give, by the softer Young's modulus or by the contact's modulus.</summary>
    private const double PerElement = 10;
    private const double PerElementOfPair = 18;

    /// <summary>The default is rounded up, unless it is over two digits by no more than this share of the second.</summary>
    private const double RoundingOfSteps = 1e-9;

    /// <summary>A given penalty is warned of if it takes this share of the bodies' own give.</summary>
    private const double NotableOverlap = 0.2;

    /// <summary>No metal stays elastic under a pressure of this share of its modulus. Polymers, known by their Poisson's ratio, may.</summary>
    private const double BeyondAnyYield = 1.0 / 120;
    private const double LeastPoissonOfPolymers = 0.4;

    public static Interaction Of(RigidContact rigid, ContactGap gap, SmoothModel smooth, List<Diagnostic> diagnostics)
    {
        Contact contact = rigid.Contact;
        Material[] materials = DeformableMaterials(contact, smooth);

        // The spots of a rough contact span few elements, which are too stiff by about what the softer penalty gives.
        bool isRough = smooth[contact.Main].Zone.Field is not null || smooth[contact.Secondary].Zone.Field is not null;
        double ofPair = isRough ? 0 : PerElementOfPair * ContactModulus(materials);
        double local = Math.Max(PerElement * materials.Min(material => material.Young), ofPair) / gap.EdgeLength;
        double perBulk = rigid.Compliance.HasGasket && contact.Friction > 0 ? PerBulkOfRubbingGasket : PerBulk;
        double usual = TwoDigits.Of(Math.Max(local, perBulk / rigid.Compliance.PerPressure), steps =>
            Math.Ceiling(steps - RoundingOfSteps)
        );
        double overlapShare = 1 / ((contact.Penalty ?? usual) * rigid.Compliance.PerPressure);
        if (overlapShare > NotableOverlap)
            diagnostics.Add(
                Diagnostic.Warning(
                    DiagnosticCode.SoftPenalty,
                    $"The {OptionName.Of(nameof(Contact.Penalty))} of contact {contact.Name} adds up to {100 * overlapShare:F0}% to "
                        + $"what its bodies give. The default would be {usual}."
                )
            );

        // Pressures are found on the secondary face, and a rigid one has too few facets for that.
        bool swaps = smooth.BodyOf(contact.Secondary).Rigid;
        if (swaps)
            diagnostics.Add(
                Diagnostic.Note(
                    DiagnosticCode.Assumed,
                    $"In the deck, {contact.Secondary} is the main face of contact {contact.Name}, since it is rigid."
                )
            );
        (string main, string secondary) = swaps ? (contact.Secondary, contact.Main) : (contact.Main, contact.Secondary);
        return new Interaction(contact.Name, main, secondary, contact.Friction, contact.Penalty ?? usual)
        {
            Normal = swaps ? -gap.Normal : gap.Normal,
            StartsOverlapped = gap.Mean < 0 && gap.Least < -PositionStage.FacetingTolerance * gap.EdgeLength,
        };
    }

    /// <summary>
    /// Asperities bear about half the contact's modulus times the RMS slope, whatever the load, and twice that at their peaks.
    /// </summary>
    public static IEnumerable<Diagnostic> YieldWarnings(Contact contact, SmoothModel smooth)
    {
        bool areNested =
            smooth.AreMates(contact.Main, contact.Secondary)
            && !smooth.Plan.Model.Faces.Any(face =>
                (face.Name == contact.Main || face.Name == contact.Secondary) && face.Mismatch is not null
            );
        double slope = ContactRoughness.MeshedSlope(contact, smooth);

        // A law is warned of when its slopes are known.
        bool hasLaw = ContactRoughness.Unmeshed(contact, smooth).Length > 0;
        return areNested || hasLaw ? [] : YieldWarnings(contact, DeformableMaterials(contact, smooth), slope);
    }

    /// <summary>The same for roughness of an RMS slope.</summary>
    public static IEnumerable<Diagnostic> YieldWarnings(Contact contact, Material[] materials, double slope)
    {
        if (materials.Any(material => material.HardeningCurve.Count > 0))
            yield break;
        double peak = ContactModulus(materials) * slope;
        if (materials.Any(material => material.Poisson < LeastPoissonOfPolymers && peak > BeyondAnyYield * material.Young))
        {
            yield return Diagnostic.Warning(
                DiagnosticCode.BeyondElasticRange,
                $"The asperities of contact {contact.Name} are elastic, and will bear pressures of about {peak} under any load, "
                    + $"which is far past the yield of a metal or a rock. "
                    + $"The contact area will be too small. Give the material {Option.Yield}.",
                subject: contact.Name
            );
        }
    }

    public static double ContactModulus(Contact contact, SmoothModel smooth) => ContactModulus(DeformableMaterials(contact, smooth));

    public static Material[] DeformableMaterials(Contact contact, SmoothModel smooth) =>
        [.. new[] { contact.Main, contact.Secondary }.Select(smooth.BodyOf).Where(body => !body.Rigid).Select(body => body.Material!)];

    private static double ContactModulus(Material[] materials) => 1 / materials.Sum(material => 1 / material.PlaneStrainModulus);
}
