package org.quadrix.impl.quadratic;

import java.util.Optional;
import org.quadrix.impl.markov.QueueBlocks;
import org.quadrix.impl.quadratic.polynomial.Polynomial;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.quadratic.QuadraticEquation;

/**
 * An equation as the structured methods see it.
 *
 * @param equation the caller's equation
 * @param ordering the order in which it is solved
 * @param polynomial its coefficients in that order, with the signs of rates if it is a queue's
 * @param queue its blocks, if it is a queue's
 */
record Problem(QuadraticEquation equation, Ordering ordering, Polynomial polynomial, Optional<QueueBlocks> queue) {
    /** The equation in an order that narrows its bands. */
    static Problem of(QuadraticEquation equation) {
        Polynomial given = Polynomial.of(equation);
        Ordering ordering = given.narrowingOrder();
        return of(equation, ordering, given.reordered(ordering));
    }

    static Problem of(QuadraticEquation equation, Ordering ordering, Polynomial reordered) {
        Optional<QueueBlocks> queue =
                QueueBlocks.recognize(equation, reordered.a(), reordered.b(), reordered.c(), ordering);
        Polynomial signed = queue.map(rates -> new Polynomial(rates.up(), rates.local(), rates.down()))
                .orElse(reordered);
        return new Problem(equation, ordering, signed, queue);
    }
}
