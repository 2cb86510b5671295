package org.quadrix.impl.riccati.dac;

import java.util.List;
import org.quadrix.impl.hodlr.SymmetricNested;

/**
 * The solution of a block.
 *
 * @param norm about ‖X‖, or the norm of a half if that is larger
 * @param ported whether it is that of the block with its ports
 * @param simple whether it needed no iteration, so that its parent may need none either
 * @param method how it was found, in words
 * @param history the residuals of its correction
 */
record Part(SymmetricNested x, double norm, boolean ported, boolean simple, String method, List<Double> history) {}
