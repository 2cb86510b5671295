package org.quadrix.impl.services;

import org.quadrix.impl.work.Workers;
import org.quadrix.solve.Report;

/** Times a solve from its own creation, and adds the time and the kernel to the method's report. */
final class Stamp {
    private final long start = System.nanoTime();

    Report on(Report report) {
        return report.toBuilder()
                .kernel(Workers.kernel().name())
                .seconds((System.nanoTime() - start) / 1e9)
                .build();
    }
}
