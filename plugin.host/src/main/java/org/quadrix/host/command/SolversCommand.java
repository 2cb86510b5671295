package org.quadrix.host.command;

import java.util.ArrayList;
import java.util.List;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.quadrix.control.GainSolver;
import org.quadrix.kernel.Kernel;
import org.quadrix.quadratic.QuadraticEquationSolver;
import org.quadrix.riccati.DiscreteRiccatiSolver;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.SolverProperties;
import picocli.CommandLine.Command;

/** Lists what the service registry offers at the moment. */
@Command(description = SolversCommand.PURPOSE)
final class SolversCommand extends Subcommand {
    static final String PURPOSE = "List the registered solvers and kernels, the best first.";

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
        list(
                summary,
                "quadratic",
                "Quadratic solvers",
                registry.ranked(QuadraticEquationSolver.class),
                SolverProperties.SOLVER);
        list(summary, "kernels", "Kernels", registry.ranked(Kernel.class), SolverProperties.KERNEL);
        return summary;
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
