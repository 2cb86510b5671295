package org.quadrix.impl.quadratic;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.hodlr.Nested;
import org.quadrix.impl.markov.Conservation;
import org.quadrix.impl.markov.QueueBlocks;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.polynomial.Polynomial;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.QuadraticEquation;

/**
 * An equation as the structured methods see it.
 *
 * @param equation the caller's equation
 * @param ordering the order in which it is solved
 * @param polynomial its coefficients in that order, with the signs of rates if it is a queue's
 * @param queue its blocks, if it is a queue's
 */
record OrderedEquation(
        QuadraticEquation equation, Ordering ordering, Polynomial polynomial, Optional<QueueBlocks> queue) {
    /** What restoring a queue's conservation law may add to the residual, in units of the tolerance times ‖B‖. */
    private static final double REPAIR_BUDGET = 100;

    /** The equation in an order that narrows its bands. */
    static OrderedEquation of(QuadraticEquation equation) {
        Polynomial given = Polynomial.of(equation);
        Ordering ordering = given.narrowingOrder();
        return of(equation, ordering, given.reordered(ordering));
    }

    static OrderedEquation of(QuadraticEquation equation, Ordering ordering, Polynomial reordered) {
        Optional<QueueBlocks> queue =
                QueueBlocks.recognize(equation, reordered.a(), reordered.b(), reordered.c(), ordering);
        Polynomial signed = queue.map(rates -> new Polynomial(rates.up(), rates.local(), rates.down()))
                .orElse(reordered);
        return new OrderedEquation(equation, ordering, signed, queue);
    }

    /** The term that restores a queue's conservation law in a solution; zero for other equations. */
    LowRank conservation(Supplier<Nested> x, double tolerance) {
        return queue.map(rates -> Conservation.repair(
                        rates,
                        x.get(),
                        REPAIR_BUDGET * tolerance * polynomial.b().normBound()))
                .orElse(LowRank.zero(equation.order(), equation.order()));
    }

    /** A solution that was found in this order, as the caller numbers it. */
    Answer answer(Matrix x, int rank, List<Double> history) {
        return new Answer(Matrices.inOriginalOrder(x, ordering), rank, history);
    }
}
