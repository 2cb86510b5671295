package org.quadrix.impl.work;

import org.quadrix.solve.ProgressListener;

/**
 * What a method needs to know of a solve's options.
 *
 * @param tolerance the relative accuracy to aim for
 * @param leafSize the largest block that is solved densely, or 0 if the method chooses
 * @param progress who follows the solve
 */
public record Settings(double tolerance, int leafSize, ProgressListener progress) {
    /** A tolerance of 1e-12, the method's own leaf size, and no listener. */
    public static final Settings DEFAULT = new Settings(1e-12, 0, ProgressListener.NONE);

    /** These settings with another tolerance. */
    public Settings withTolerance(double value) {
        return new Settings(value, leafSize, progress);
    }

    /** These settings with another leaf size. */
    public Settings withLeafSize(int value) {
        return new Settings(tolerance, value, progress);
    }

    /** These settings with another listener. */
    public Settings withProgress(ProgressListener value) {
        return new Settings(tolerance, leafSize, value);
    }

    /** The leaf size that was asked for, or else the method's own choice. */
    public int leafSizeOr(int choice) {
        return leafSize > 0 ? leafSize : choice;
    }
}
