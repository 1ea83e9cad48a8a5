using System.Runtime.InteropServices;
using ArcadeLang.Cli;

using var cancellation = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
return (int)CommandLine.Run(args, Terminal.OfProcess(), cancellation.Token);

void Stop(PosixSignalContext signal)
{
    // A second signal takes its usual course. Work that cannot see the token, such as a read from a terminal, gets a moment.
    signal.Cancel = !cancellation.IsCancellationRequested;
    cancellation.Cancel();
    _ = Task.Delay(TimeSpan.FromSeconds(1)).ContinueWith(_ => Environment.Exit((int)ExitStatus.Interrupted), TaskScheduler.Default);
}
