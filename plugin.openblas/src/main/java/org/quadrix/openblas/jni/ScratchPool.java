package org.quadrix.openblas.jni;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.quadrix.solve.CancelledException;

/**
 * Keeps off-heap memory between calls, in slots chosen by thread, so that a thread finds its memory still in its own
 * cache. Once closed the pool keeps none, and each call frees what it has used.
 */
final class ScratchPool {
    private final AtomicReferenceArray<Scratch> idle =
            new AtomicReferenceArray<>(4 * Runtime.getRuntime().availableProcessors() + 1);
    private final ExitFence fence;
    private volatile boolean closed;

    ScratchPool(ExitFence fence) {
        this.fence = fence;
    }

    @SuppressWarnings("NullAway") // an empty slot holds null
    private Scratch clear(int slot) {
        return idle.getAndSet(slot, null);
    }

    /** Begins a native call, which ends when the scratch is closed. */
    Scratch take() {
        Scratch scratch = find();
        try {
            fence.enter();
        } catch (CancelledException exiting) {
            scratch.free();
            throw exiting;
        }
        return scratch;
    }

    private Scratch find() {
        int home = home();
        for (int probe = 0; probe < idle.length(); probe++) {
            Scratch scratch = clear((home + probe) % idle.length());
            if (scratch != null) {
                return scratch;
            }
        }
        return new Scratch(this);
    }

    @SuppressWarnings("NullAway") // an empty slot holds null
    void giveBack(Scratch scratch) {
        fence.leave();
        int home = home();
        for (int probe = 0; probe < idle.length(); probe++) {
            if (idle.compareAndSet((home + probe) % idle.length(), null, scratch)) {
                if (closed) {
                    close();
                }
                return;
            }
        }
        scratch.free();
    }

    void close() {
        closed = true;
        fence.close();
        for (int slot = 0; slot < idle.length(); slot++) {
            Scratch scratch = clear(slot);
            if (scratch != null) {
                scratch.free();
            }
        }
    }

    private int home() {
        return Math.floorMod(Thread.currentThread().hashCode(), idle.length());
    }
}
