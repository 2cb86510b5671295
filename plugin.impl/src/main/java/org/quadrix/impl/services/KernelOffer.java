package org.quadrix.impl.services;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quadrix.kernel.Kernel;

/** A kernel that is not loaded until a solve wants it. */
final class KernelOffer {
    private final String name;
    private final Supplier<@Nullable Kernel> source;
    private final Lifetime lifetime;
    private volatile boolean asked;
    private volatile @Nullable Kernel kernel;

    KernelOffer(String name, Supplier<@Nullable Kernel> source) {
        this.name = name;
        this.source = source;
        this.lifetime = new Lifetime("the kernel " + name);
    }

    String name() {
        return name;
    }

    Lifetime lifetime() {
        return lifetime;
    }

    /** The kernel, or null if it cannot load. No lock is held, since the source calls into the framework. */
    @Nullable
    Kernel load() {
        if (!asked) {
            Kernel loaded = source.get();
            if (loaded != null) {
                kernel = loaded;
            }
            asked = true;
        }
        return kernel;
    }
}
