package org.quadrix.impl.services;

import java.lang.System.Logger.Level;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.ComponentContext;
import org.osgi.service.component.ComponentException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.metatype.annotations.Designate;
import org.quadrix.kernel.Kernel;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.SolverOptions;
import org.quadrix.solve.SolverProperties;

/**
 * The engine inside OSGi, which follows the kernel services and Configuration Admin. It is immediate, so that it stops
 * with the bundle, and not when the last consumer lets go of a service on which a solve is still running.
 */
@Component(service = FrameworkEngine.class, immediate = true, configurationPid = Defaults.PID)
@Designate(ocd = Defaults.class)
public final class FrameworkEngine {
    private static final String KERNELS = "kernels";

    private final ComponentContext context;
    private final BundleContext registry;
    private final Map<ServiceReference<Kernel>, KernelOffer> offers = new ConcurrentHashMap<>();
    private volatile List<KernelOffer> ranked = List.of();
    private final Engine engine = new Engine(new KernelChoice(() -> ranked, this::causes));

    /** A kernel's bundle registers its failure to load in place of the kernel. */
    @Reference(target = "(" + SolverProperties.KERNEL + "=*)")
    private volatile List<Throwable> failures = List.of();

    /** Starts with the configuration as it stands. */
    @Activate
    public FrameworkEngine(ComponentContext context, Defaults defaults) {
        this.context = context;
        registry = context.getBundleContext();
        configure(defaults);
    }

    Engine engine() {
        return engine;
    }

    SolverLookup solvers() {
        return new RegistryLookup(registry);
    }

    private List<String> causes() {
        return failures.stream()
                .map(failure -> String.valueOf(failure.getMessage()))
                .toList();
    }

    /** A faulty configuration is logged and ignored, rather than taking all solvers out of the registry. */
    @Modified
    void configure(Defaults defaults) {
        try {
            SolverOptions options = SolverOptions.defaults();
            options = defaults.tolerance() == 0 ? options : options.tolerance(defaults.tolerance());
            options = defaults.leafSize() == 0 ? options : options.leafSize(defaults.leafSize());
            options = defaults.threads() == 0 ? options : options.threads(defaults.threads());
            engine.configure(options);
        } catch (InvalidInputException | ComponentException fault) {
            System.getLogger("org.quadrix")
                    .log(Level.WARNING, "The configuration " + Defaults.PID + " is ignored: " + fault.getMessage());
        }
    }

    @Deactivate
    void deactivate() {
        engine.stop();
    }

    @Reference(
            name = KERNELS,
            service = Kernel.class,
            target = "(" + SolverProperties.KERNEL + "=*)",
            cardinality = ReferenceCardinality.MULTIPLE,
            policy = ReferencePolicy.DYNAMIC,
            updated = "rank")
    void addKernel(ServiceReference<Kernel> reference) {
        String name = String.valueOf(reference.getProperty(SolverProperties.KERNEL));
        offers.put(reference, new KernelOffer(name, () -> context.locateService(KERNELS, reference)));
        rank(reference);
    }

    void removeKernel(ServiceReference<Kernel> reference) {
        KernelOffer offer = offers.remove(reference);
        rank(reference);
        if (offer != null) {
            offer.lifetime().end();
        }
    }

    synchronized void rank(ServiceReference<Kernel> changed) {
        ranked = offers.entrySet().stream()
                .sorted(Map.Entry.comparingByKey(Comparator.reverseOrder()))
                .map(Map.Entry::getValue)
                .toList();
    }
}
