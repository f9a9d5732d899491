using System.Diagnostics;
using SchaMeshing.Gmsh;

namespace SchaMeshing.Tests;

public class KilledReadTests : Scratch
{
    [TestCase("-KILL", "killed, perhaps for lack of memory"), TestCase("-TERM", "terminated")]
    public void A_worker_that_is_killed_while_it_reads_is_no_fault_of_the_file(string signal, string cause)
    {
        Donor donor = DonorFile.Read(Cad("box.step", "Box(1) = {0, 0, 0, 1, 1, 1};"), new DonorOptions());
        using var gmsh = new GmshSession(GmshSession.DefaultTimeout, CancellationToken.None);
        gmsh.Describe();
        using (var worker = Process.GetProcessById(gmsh.ProcessId))
        {
            Tools.Run("bash", ["-c", FormattableString.Invariant($"kill {signal} {worker.Id}")], null);
            worker.WaitForExit();
        }
        SchaMeshingException error = Assert.Throws<SchaMeshingException>(() => donor.Opened(gmsh))!;
        Assert.That(error.Diagnostic.Code, Is.EqualTo(DiagnosticCode.GmshFailed));
        Assert.That(error.Message, Does.Contain(cause).And.Not.Contain("Export it again"));
        Assert.That(donor.Opened(gmsh).Volume, Is.EqualTo(1).Within(1e-9));
    }
}
