package org.quadrix.impl.quadratic;

import java.util.Optional;
import java.util.function.Function;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.quadratic.cr.HodlrReduction;
import org.quadrix.impl.quadratic.dac.BlockFailure;
import org.quadrix.impl.work.Settings;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.solve.LimitExceededException;
import org.quadrix.solve.NotConvergedException;

/** Runs the method that was asked for or that suits the equation, and where it fails, the others that can. */
final class MethodChain {
    private static final int SMALL = 200;
    private static final int SINGLE_LEAF = 96;

    /** With an off-diagonal rank above one in this many rows, compression saves nothing. */
    private static final int ROWS_PER_RANK = 40;

    /** Up to this order the QZ form, which has the last word on whether a solution exists, takes seconds. */
    private static final int LARGEST_DECIDED = 600;

    private static final int LARGEST_DENSE_FALLBACK = 3000;

    /** Where blocks have no gap, cyclic reduction only looks for a clear one: these steps find a gap of 2%. */
    private static final int DOUBTFUL_STEPS = 10;

    private final QuadraticEquation equation;
    private final Settings settings;
    private final Failures failures = new Failures();
    private String reason = "it was asked for";

    private MethodChain(QuadraticEquation equation, Settings settings) {
        this.equation = equation;
        this.settings = settings;
    }

    static QuadraticSolution solve(QuadraticMethod method, QuadraticEquation equation, Settings settings) {
        MethodChain chain = new MethodChain(equation, settings);
        return chain.run(method)
                .orElseThrow(() -> chain.failures.verdict(equation.order(), equation.order() > LARGEST_DECIDED));
    }

    private Optional<QuadraticSolution> run(QuadraticMethod method) {
        int order = equation.order();
        if (method == QuadraticMethod.DENSE) {
            return densely(method);
        }
        if (method == QuadraticMethod.AUTO && order <= SMALL) {
            reason = "the equation is small";
            return densely(QuadraticMethod.DENSE);
        }
        if (method == QuadraticMethod.DAC && order <= settings.leafSizeOr(SINGLE_LEAF)) {
            reason = "it was asked for, and the equation is a single leaf";
            return densely(method);
        }
        Problem problem = Problem.of(equation);
        if (method == QuadraticMethod.AUTO) {
            int rank = problem.polynomial().offDiagonalRank();
            reason = "the coefficients have off-diagonal blocks of rank " + rank + " at order " + order;
            if ((long) rank * ROWS_PER_RANK > order && DenseRoute.fits(order)) {
                return densely(QuadraticMethod.DENSE);
            }
        }
        Optional<QuadraticSolution> solution =
                method == QuadraticMethod.CR ? cyclicReduction(problem) : divideAndConquer(problem);
        return solution.isPresent() ? solution : fallBack(method, problem);
    }

    private Optional<QuadraticSolution> fallBack(QuadraticMethod failed, Problem problem) {
        EmptyLines.requireNone(problem.polynomial(), problem.ordering());
        if (equation.order() <= LARGEST_DECIDED) {
            return denselyIfAffordable();
        }
        return (failed == QuadraticMethod.CR ? divideAndConquer(problem) : cyclicReduction(problem))
                .or(this::denselyIfAffordable);
    }

    private Optional<QuadraticSolution> divideAndConquer(Problem problem) {
        return attempt(QuadraticMethod.DAC, why -> StructuredRoutes.divideAndConquer(problem, why, settings));
    }

    private Optional<QuadraticSolution> cyclicReduction(Problem problem) {
        int steps = failures.suggestNoSolution() ? DOUBTFUL_STEPS : HodlrReduction.MOST_STEPS;
        return attempt(QuadraticMethod.CR, why -> StructuredRoutes.cyclicReduction(problem, steps, why, settings));
    }

    private Optional<QuadraticSolution> denselyIfAffordable() {
        int largest = failures.suggestNoSolution() ? LARGEST_DECIDED : LARGEST_DENSE_FALLBACK;
        return equation.order() <= largest && DenseRoute.fits(equation.order())
                ? densely(QuadraticMethod.DENSE)
                : Optional.empty();
    }

    private Optional<QuadraticSolution> densely(QuadraticMethod name) {
        return attempt(name, why -> DenseRoute.solve(equation, name.label(), why, settings));
    }

    private Optional<QuadraticSolution> attempt(QuadraticMethod method, Function<String, QuadraticSolution> route) {
        try {
            return Optional.of(route.apply(failures.isEmpty() ? reason : failures.toString()));
        } catch (BlockFailure failure) {
            failures.add(method, failure);
        } catch (FinalCheck.NotMinimal failure) {
            failures.add(method, failure);
        } catch (NotConvergedException failure) {
            failures.add(method, failure);
        } catch (SingularException failure) {
            failures.add(method, "it met a singular matrix");
        } catch (LimitExceededException failure) {
            if (failures.isEmpty()) {
                throw failure;
            }
            failures.add(method, "it would not fit in memory");
        }
        return Optional.empty();
    }
}
