package org.quadrix.host.command;

import java.util.ArrayList;
import java.util.List;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
import org.quadrix.control.GainSolver;
import org.quadrix.kernel.Kernel;
import org.quadrix.lyapunov.LyapunovSolver;
import org.quadrix.quadratic.QuadraticEquationSolver;
import org.quadrix.riccati.DiscreteRiccatiSolver;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.SolverProperties;
import picocli.CommandLine.Command;

/** Lists what the service registry offers at the moment. */
@Command(description = SolversCommand.PURPOSE)
final class SolversCommand extends Subcommand {
    static final String PURPOSE =
            "List the registered solvers and kernels, the best first, and why a kernel is missing.";

    @Override
    Summary run(Session session) {
        Summary summary = new Summary();
        Registry registry = session.registry();
        list(summary, "riccati", "Riccati solvers", registry.ranked(RiccatiSolver.class), SolverProperties.SOLVER);
        list(
                summary,
                "discrete",
                "Discrete Riccati",
                registry.ranked(DiscreteRiccatiSolver.class),
                SolverProperties.SOLVER);
        list(summary, "gain", "Gain solvers", registry.ranked(GainSolver.class), SolverProperties.SOLVER);
        list(summary, "lyapunov", "Lyapunov solvers", registry.ranked(LyapunovSolver.class), SolverProperties.SOLVER);
        list(
                summary,
                "quadratic",
                "Quadratic solvers",
                registry.ranked(QuadraticEquationSolver.class),
                SolverProperties.SOLVER);
        list(summary, "kernels", "Kernels", registry.ranked(Kernel.class), SolverProperties.KERNEL);
        return summary.put("unavailable", "Unavailable", missingKernels(registry));
    }

    /** A kernel's bundle registers its failure to load in place of the kernel. Another platform's cannot even start. */
    private static List<String> missingKernels(Registry registry) {
        BundleContext context = FrameworkUtil.getBundle(SolversCommand.class).getBundleContext();
        List<String> causes = new ArrayList<>();
        for (ServiceReference<?> service : registry.ranked(Throwable.class)) {
            Object kernel = service.getProperty(SolverProperties.KERNEL);
            if (kernel != null && context.getService(service) instanceof Throwable failure) {
                causes.add(kernel + ": " + failure.getMessage() + ".");
                context.ungetService(service);
            }
        }
        for (Bundle bundle : context.getBundles()) {
            String platform = bundle.getHeaders().get("Quadrix-Platform");
            if (platform != null && bundle.getState() != Bundle.ACTIVE) {
                String state = bundle.getState() == Bundle.INSTALLED ? "is not resolved" : "is not started";
                causes.add(bundle.getSymbolicName() + " for " + platform + " " + state + ". This is "
                        + System.getProperty("os.name") + " on " + System.getProperty("os.arch") + ".");
            }
        }
        return causes;
    }

    private static void list(
            Summary summary, String key, String label, List<ServiceReference<?>> services, String property) {
        List<Summary> entries = new ArrayList<>();
        List<String> lines = new ArrayList<>();
        for (ServiceReference<?> service : services) {
            Object name = service.getProperty(property);
            int ranking = service.getProperty(Constants.SERVICE_RANKING) instanceof Integer given ? given : 0;
            Bundle bundle = service.getBundle();
            String origin = bundle == null ? "" : bundle.getSymbolicName();
            List<String> accepts = accepts(service);
            entries.add(new Summary()
                    .put("name", name)
                    .put("ranking", ranking)
                    .put("bundle", origin)
                    .put("accepts", accepts));
            lines.add("%-9s ranking %-5d %-16s %s"
                    .formatted(name, ranking, origin, accepts.isEmpty() ? "" : "for " + String.join(", ", accepts))
                    .stripTrailing());
        }
        summary.put(key, entries).line(label, lines.isEmpty() ? "none" : String.join("\n", lines));
    }

    private static List<String> accepts(ServiceReference<?> service) {
        Object kinds = service.getProperty(SolverProperties.ACCEPTS);
        if (kinds instanceof String[] several) {
            return List.of(several);
        }
        return kinds == null ? List.of() : List.of(kinds.toString());
    }
}
