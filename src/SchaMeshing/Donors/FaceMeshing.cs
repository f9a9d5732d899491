using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>What came of meshing CAD faces, and the method that gave it.</summary>
internal sealed record MeshedBy<T>(T Result, FaceMethod Method);

/// <summary>
/// The methods for CAD faces, in the order in which they are tried: Gmsh's usual mesher, its careful one, and remeshing
/// OpenCASCADE's own tessellation.
/// </summary>
internal static class FaceMeshing
{
    /// <summary>Each failure starts the whole request again, so after this many bodies have failed, all are tessellated.</summary>
    private const int MostSingledOut = 3;

    /// <param name="first">The method to begin with.</param>
    /// <param name="retries">Records each change of method.</param>
    /// <param name="mesh">One attempt.</param>
    /// <param name="isReading">Whether a worker that is killed from outside ends the work, as it does in reading a file.</param>
    /// <exception cref="GmshException">The file is at fault, or the last method failed too.</exception>
    public static MeshedBy<T> Run<T>(FaceMethod first, RetryLoop retries, Func<FaceMethod, T> mesh, bool isReading = false)
    {
        GmshException? ofGmsh = null;
        Attempt<FaceMethod, MeshedBy<T>> Attempt(FaceMethod method)
        {
            try
            {
                return new MeshedBy<T>(mesh(method), method);
            }
            catch (GmshException error) when (!error.WasKilledFromOutside || !(isReading || method.Careful))
            {
                RetryRequest<FaceMethod>? next = After(method, error);
                if (next is null && (ofGmsh is null || ofGmsh.Message == error.Message))
                    throw;
                if (next is null)
                    throw new GmshException($"{ofGmsh!.Message}, and {error.Message}", error) { Fault = error.Fault };
                ofGmsh = error;
                return next;
            }
        }

        return retries.Run<FaceMethod, MeshedBy<T>>(first, (method, _) => Attempt(method));
    }

    /// <summary>Null if nothing is left to try.</summary>
    private static RetryRequest<FaceMethod>? After(FaceMethod method, GmshException error)
    {
        (CadFaultKind kind, int body) = error.Fault;
        bool namesBody = kind is CadFaultKind.Unmeshed or CadFaultKind.Diverged;
        bool isOfGmsh = namesBody ? !method.Tessellated.Contains(body) : kind == CadFaultKind.Unknown && !method.Tessellated.IsAll;
        if (!isOfGmsh)
            return null;

        // It is the careful mesher that diverges: Gmsh turns to it by itself.
        if (!method.Careful && kind != CadFaultKind.Diverged)
        {
            Retry careful = Retry.OfSurface($"the faces failed ({error.Text}), so Gmsh's slower and safer mesher is used.");
            return new RetryRequest<FaceMethod>(method with { Careful = true }, careful with { IsFallBack = error.EndedWorker });
        }

        bool isSingledOut = namesBody && method.Tessellated.Listed.Length < MostSingledOut;
        BodySet bodies = isSingledOut ? new BodySet([.. method.Tessellated.Listed, body]) : BodySet.All;
        string which = isSingledOut ? Phrase.Of($"body {body + 1}") : "every body";
        Retry retry = Retry.OfSurface($"the faces failed ({error.Text}), so OpenCASCADE's own tessellation of {which} is remeshed.");
        return new RetryRequest<FaceMethod>(new FaceMethod(Careful: false, bodies), retry with { IsFallBack = error.EndedWorker });
    }
}
