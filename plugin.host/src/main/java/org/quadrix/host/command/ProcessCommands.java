package org.quadrix.host.command;

import java.nio.file.Path;
import java.util.List;
import java.util.function.ToIntFunction;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/**
 * The commands as a launcher sees them: from the arguments of a process to its exit code. The service has a JDK type,
 * so that code outside the framework can call it.
 */
@Component(service = ToIntFunction.class, property = "quadrix.command=process")
public final class ProcessCommands implements ToIntFunction<String[]> {
    private final BundleContext context;

    /** Called by Declarative Services. */
    @Activate
    public ProcessCommands(BundleContext context) {
        this.context = context;
    }

    @Override
    public int applyAsInt(String[] arguments) {
        try (Registry registry = new Registry(context)) {
            Session session = new Session(registry, System.out, System.err, Path.of(""), ProgressLine.hasTerminal());
            Dispatcher.run(session, List.of(arguments));
            return 0;
        } catch (CommandFailure failure) {
            System.err.println("quadrix: " + failure.getMessage());
            if (Boolean.getBoolean("quadrix.trace")) {
                failure.printStackTrace();
            }
            return failure.exitCode();
        }
    }
}
