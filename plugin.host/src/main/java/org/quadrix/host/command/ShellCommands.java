package org.quadrix.host.command;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Descriptor;
import org.apache.felix.service.command.Process;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/** The commands in any host's Gogo shell, in the scope {@code quadrix}. A failure is thrown, so that a script stops. */
@Component(
        service = ShellCommands.class,
        property = {
            "osgi.command.scope=quadrix",
            "osgi.command.function=demo",
            "osgi.command.function=care",
            "osgi.command.function=dare",
            "osgi.command.function=lqr",
            "osgi.command.function=kalman",
            "osgi.command.function=lqg",
            "osgi.command.function=reduce",
            "osgi.command.function=lyap",
            "osgi.command.function=uqme",
            "osgi.command.function=qbd",
            "osgi.command.function=apply",
            "osgi.command.function=gallery",
            "osgi.command.function=solvers"
        })
public final class ShellCommands {
    private static final int STANDARD_ERROR = 2;

    private final BundleContext context;

    /** Called by Declarative Services. */
    @Activate
    public ShellCommands(BundleContext context) {
        this.context = context;
    }

    @Descriptor(DemoCommand.PURPOSE)
    public void demo(CommandSession shell, String... arguments) {
        run(shell, "demo", arguments);
    }

    @Descriptor(CareCommand.PURPOSE)
    public void care(CommandSession shell, String... arguments) {
        run(shell, "care", arguments);
    }

    @Descriptor(DareCommand.PURPOSE)
    public void dare(CommandSession shell, String... arguments) {
        run(shell, "dare", arguments);
    }

    @Descriptor(LqrCommand.PURPOSE)
    public void lqr(CommandSession shell, String... arguments) {
        run(shell, "lqr", arguments);
    }

    @Descriptor(KalmanCommand.PURPOSE)
    public void kalman(CommandSession shell, String... arguments) {
        run(shell, "kalman", arguments);
    }

    @Descriptor(LqgCommand.PURPOSE)
    public void lqg(CommandSession shell, String... arguments) {
        run(shell, "lqg", arguments);
    }

    @Descriptor(ReduceCommand.PURPOSE)
    public void reduce(CommandSession shell, String... arguments) {
        run(shell, "reduce", arguments);
    }

    @Descriptor(LyapCommand.PURPOSE)
    public void lyap(CommandSession shell, String... arguments) {
        run(shell, "lyap", arguments);
    }

    @Descriptor(UqmeCommand.PURPOSE)
    public void uqme(CommandSession shell, String... arguments) {
        run(shell, "uqme", arguments);
    }

    @Descriptor(QbdCommand.PURPOSE)
    public void qbd(CommandSession shell, String... arguments) {
        run(shell, "qbd", arguments);
    }

    @Descriptor(ApplyCommand.PURPOSE)
    public void apply(CommandSession shell, String... arguments) {
        run(shell, "apply", arguments);
    }

    @Descriptor(GalleryCommand.PURPOSE)
    public void gallery(CommandSession shell, String... arguments) {
        run(shell, "gallery", arguments);
    }

    @Descriptor(SolversCommand.PURPOSE)
    public void solvers(CommandSession shell, String... arguments) {
        run(shell, "solvers", arguments);
    }

    private void run(CommandSession shell, String command, String[] arguments) {
        List<String> words =
                Stream.concat(Stream.of(command), Stream.of(arguments)).toList();
        Path folder = shell.currentDir() == null ? Path.of("") : shell.currentDir();
        // Gogo redirects the standard streams for each thread, and a solve reports progress from threads of its own.
        Process process = Process.Utils.current();
        try (Registry registry = new Registry(context)) {
            Session session = process == null
                    ? new Session(registry, System.out, System.err, folder, false)
                    : new Session(registry, process.out(), process.err(), folder, isWatched(process));
            Dispatcher.run(session, words);
        }
    }

    private static boolean isWatched(Process process) {
        return process.isTty(STANDARD_ERROR) && ProgressLine.hasTerminal();
    }
}
