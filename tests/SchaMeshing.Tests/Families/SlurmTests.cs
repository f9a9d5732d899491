using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

/// <summary>A real Slurm of one node, on loopback, with its own configuration and key.</summary>
[Platform("Linux")]
public class SlurmTests : Scratch
{
    [Test]
    public void A_family_through_Slurm_has_the_bytes_of_a_local_run()
    {
        string host = Dns.GetHostName().Split('.')[0];
        if (!File.Exists("/usr/sbin/slurmctld") || !File.Exists("/usr/sbin/slurmd") || !File.Exists("/usr/sbin/munged"))
            Assert.Ignore("Slurm or munge is not installed.");
        if (!Environment.IsPrivilegedProcess)
            Assert.Ignore("This Slurm runs as root, and the tests do not.");
        if (!Tools.Run("getent", ["ahostsv4", host]).Output.StartsWith("127.0.0.1 ", StringComparison.Ordinal))
            Assert.Ignore($"The host name {host} does not resolve to 127.0.0.1, so Slurm could not be kept on loopback.");

        Directory.CreateDirectory(At("it's a $(job) 100%"));
        string job = Put("it's a $(job) 100%/job.toml", Jobs.Block + "[sweep]\n\"face.joint.seed\" = [1, 2, 3]"),
            output = Path.Combine(Path.GetDirectoryName(job)!, "out");
        Job.Load(job).Run();
        Dictionary<string, string> local = Jobs.Hashes(output);
        Directory.Delete(output, recursive: true);

        (string, string) configuration = ("SLURM_CONF", Configure(host));
        var daemons = new List<Process>();
        void Start(string program, params string[] arguments)
        {
            daemons.Add(Process.Start(Tools.Command($"/usr/sbin/{program}", arguments, Folder, configuration))!);
            daemons[^1].BeginErrorReadLine();
            daemons[^1].BeginOutputReadLine();
        }

        try
        {
            Start(
                "munged",
                "-F",
                "-f",
                $"--key-file={At("munge.key")}",
                $"--socket={At("munge.sock")}",
                $"--pid-file={At("munge.pid")}",
                $"--seed-file={At("munge.seed")}"
            );
            Tools.Await(() => File.Exists(At("munge.sock")), "munge starts");
            Start("slurmctld", "-D");
            Start("slurmd", "-D");
            Tools.Await(() => Tools.Run("sinfo", ["-h", "-o", "%T"], null, configuration).Output.Trim() == "idle", "the node comes up");
            Outcome run = Tools.Run(
                "timeout",
                [
                    "200",
                    Tools.Scha,
                    "run",
                    job,
                    "--slurm",
                    "--wait",
                    "--partition",
                    "debug",
                    "--time",
                    "5",
                    "--memory",
                    "900M",
                    "--throttle",
                    "2",
                    "--json",
                ],
                null,
                configuration
            );
            Assert.That(JsonNode.Parse(run.Succeeded())!["up_to_date"].Number(), Is.EqualTo(3));
            Assert.That(run.Error, Does.Match(@"3 tasks as job \d+, \d+, and"), "split at the array limit");
            Assert.That(
                Directory.GetFiles(Path.Combine(output, ".scha/slurm"), "gather_*.log").Select(File.ReadAllText).Single(),
                Does.Contain("3 up to date")
            );
            Assert.That(Jobs.Hashes(output), Is.EquivalentTo(local));

            Put("solved.toml", ResultsFixture.Pressed + "[sweep]\n\"step.press.pressure.top\" = [25, 50]");
            Tools
                .Run(
                    "timeout",
                    ["200", Tools.Scha, "run", "solved.toml", "--solve", "--slurm", "--wait", "--memory", "900M"],
                    Folder,
                    configuration
                )
                .Succeeded();
            Assert.That(File.ReadLines(At("out/family.csv")).Skip(1), Has.Exactly(2).Contains(",solved,"));
        }
        finally
        {
            foreach (Process daemon in Enumerable.Reverse(daemons))
            {
                daemon.Kill();
                daemon.WaitForExit(10_000);
                daemon.Dispose();
            }
        }
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private string Configure(string host)
    {
        Put("munge.key", System.Security.Cryptography.RandomNumberGenerator.GetBytes(128));
        Tools.Run("chmod", ["600", At("munge.key")]).Succeeded();
        return Put(
            "slurm.conf",
            $"""
            ClusterName=test
            SlurmctldHost={host}(127.0.0.1)
            SlurmctldPort={FreePort()}
            SlurmdPort={FreePort()}
            CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
            SlurmUser=root
            AuthType=auth/munge
            AuthInfo=socket={At("munge.sock")}
            StateSaveLocation={Directory.CreateDirectory(At("state")).FullName}
            SlurmdSpoolDir={Directory.CreateDirectory(At("spool")).FullName}
            SlurmctldPidFile={At("slurmctld.pid")}
            SlurmdPidFile={At("slurmd.pid")}
            ProctrackType=proctrack/linuxproc
            TaskPlugin=task/none
            MpiDefault=none
            MailProg=/bin/true
            SelectType=select/cons_tres
            SelectTypeParameters=CR_Core
            SlurmdParameters=config_overrides
            SchedulerParameters=batch_sched_delay=0,sched_interval=1
            ReturnToService=2
            MaxArraySize=2
            NodeName={host} NodeAddr=127.0.0.1 CPUs=2 RealMemory=4000
            PartitionName=debug Nodes=ALL Default=YES MaxTime=INFINITE State=UP

            """
        );
    }
}
