package org.quadrix.solve;

import org.osgi.annotation.versioning.ConsumerType;

/** Follows a solve. It may be called from any of the solve's threads, and should return quickly. */
@ConsumerType
@FunctionalInterface
public interface ProgressListener {
    /** Ignores all progress. */
    ProgressListener NONE = (stage, fraction) -> {};

    /**
     * Reports how far a stage has come.
     *
     * @param stage a few words for a person, such as "divide and conquer"
     * @param fraction the share of the stage that is done, from 0 to 1
     */
    void progress(String stage, double fraction);

    /** Tells at once what a user should know before a long solve ends. {@link Report#notices()} repeats it. */
    default void notice(String sentence) {}
}
