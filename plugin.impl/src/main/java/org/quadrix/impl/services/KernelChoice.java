package org.quadrix.impl.services;

import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.quadrix.impl.kernel.JavaKernel;
import org.quadrix.kernel.Kernel;
import org.quadrix.solve.InvalidInputException;

/** Picks the kernel for a solve: the one that is named, or else the best that loads, or else the portable one. */
final class KernelChoice {
    private final Supplier<List<KernelOffer>> offers;
    private final Supplier<List<String>> failures;
    private final AtomicBoolean fallbackLogged = new AtomicBoolean();

    /** A loaded kernel, and the time for which it may be used. */
    record Chosen(Kernel kernel, Lifetime lifetime) {}

    /** Chooses among the current offers, the best first. The failures say why other kernels have not loaded. */
    KernelChoice(Supplier<List<KernelOffer>> offers, Supplier<List<String>> failures) {
        this.offers = offers;
        this.failures = failures;
    }

    Chosen choose(Optional<String> name) {
        return name.isPresent() ? named(name.get()) : best();
    }

    private Chosen named(String name) {
        if (name.equals(PortableKernel.NAME)) {
            return portable();
        }
        return first(Optional.of(name)).orElseThrow(() -> missing(name));
    }

    private Chosen best() {
        Chosen best = first(Optional.empty()).orElseGet(KernelChoice::portable);
        boolean fallback = best.kernel() instanceof JavaKernel;
        if (fallbackLogged.get() != fallback && !fallbackLogged.getAndSet(fallback) && fallback) {
            System.getLogger("org.quadrix")
                    .log(Level.INFO, "The slower portable kernels are in use. " + whyNotNative());
        }
        return best;
    }

    private String whyNotNative() {
        List<String> causes = failures.get();
        if (!causes.isEmpty()) {
            return String.join(". ", causes) + ".";
        }
        return offers.get().stream().anyMatch(offer -> !offer.name().equals(PortableKernel.NAME))
                ? "No other kernel that loads outranks them."
                : "No plugin.openblas for " + System.getProperty("os.name") + " on " + System.getProperty("os.arch")
                        + " is running.";
    }

    private Optional<Chosen> first(Optional<String> name) {
        for (KernelOffer offer : offers.get()) {
            Kernel kernel = name.orElse(offer.name()).equals(offer.name()) ? offer.load() : null;
            if (kernel != null) {
                return Optional.of(new Chosen(kernel, offer.lifetime()));
            }
        }
        return Optional.empty();
    }

    private static Chosen portable() {
        return new Chosen(new JavaKernel(), new Lifetime("the portable kernel"));
    }

    private InvalidInputException missing(String name) {
        Set<String> available = new TreeSet<>(Set.of(PortableKernel.NAME));
        offers.get().stream().filter(offer -> offer.load() != null).forEach(offer -> available.add(offer.name()));
        String causes = failures.get().stream().map(cause -> " " + cause + ".").collect(Collectors.joining());
        return new InvalidInputException("The kernel " + name + " is not installed, or cannot load on this machine."
                + causes + " Choose from: " + String.join(", ", available) + ".");
    }
}
