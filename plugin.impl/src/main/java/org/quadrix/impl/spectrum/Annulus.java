package org.quadrix.impl.spectrum;

/**
 * The ring between the n smallest roots and the others, as far as it is known.
 *
 * @param inner at least the modulus of each eigenvalue of X
 * @param outer at most the modulus of each remaining root; it may be infinite
 */
public record Annulus(double inner, double outer) {
    /** The unit circle, which splits the roots of every queue. */
    public static final Annulus UNIT_CIRCLE = new Annulus(1, 1);

    /** The circle stays within this factor of the roots of X, where products with X lose nothing to cancellation. */
    private static final double WIDEST = 4;

    /** The radius of a circle inside the ring. */
    public double radius() {
        if (inner == 0) {
            return Double.isFinite(outer) ? outer / WIDEST : 1;
        }
        return inner * Math.min(WIDEST, Math.sqrt(outer / inner));
    }

    /** About the relative distance from that circle to the nearest root. It is negative if the ring is empty. */
    public double width() {
        return inner == 0 ? Math.log(WIDEST) : Math.log(radius() / inner);
    }

    /** Both moduli, in words. */
    public String describe() {
        return "the eigenvalues of X reach a modulus of " + (float) inner + ", and the other roots start at "
                + (float) outer;
    }

    /** The part that lies in another ring too. */
    public Annulus intersect(Annulus other) {
        return new Annulus(Math.max(inner, other.inner), Math.min(outer, other.outer));
    }
}
