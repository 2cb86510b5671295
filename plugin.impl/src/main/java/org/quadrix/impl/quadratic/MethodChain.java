package org.quadrix.impl.quadratic;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.quadrix.impl.quadratic.dac.BlockFailure;
import org.quadrix.impl.work.Settings;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.solve.LimitExceededException;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.NotConvergedException;

/** Runs the method that was asked for or that suits the equation, and where it fails, the others that can. */
final class MethodChain {
    private static final int SMALL = 200;
    private static final int SINGLE_LEAF = 96;

    /** With an off-diagonal rank above one in this many rows, compression saves nothing. */
    private static final int ROWS_PER_RANK = 100;

    /** Up to this order the QZ form, which has the last word on whether a solution exists, takes seconds. */
    private static final int LARGEST_DECIDED = 600;

    private static final int LARGEST_DENSE_FALLBACK = 3000;

    private final QuadraticEquation equation;
    private final Settings settings;
    private final List<String> failures = new ArrayList<>();
    private String reason = "it was asked for";
    private double residual = Double.NaN;
    private boolean rootsOverlap;

    private MethodChain(QuadraticEquation equation, Settings settings) {
        this.equation = equation;
        this.settings = settings;
    }

    static QuadraticSolution solve(QuadraticMethod method, QuadraticEquation equation, Settings settings) {
        MethodChain chain = new MethodChain(equation, settings);
        return chain.run(method).orElseThrow(chain::verdict);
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
        return structured(method, problem).or(this::denselyIfAffordable);
    }

    private Optional<QuadraticSolution> structured(QuadraticMethod method, Problem problem) {
        if (method != QuadraticMethod.CR) {
            Optional<QuadraticSolution> solution =
                    attempt(QuadraticMethod.DAC, why -> StructuredRoutes.divideAndConquer(problem, why, settings));
            if (solution.isPresent() || equation.order() <= LARGEST_DECIDED) {
                return solution;
            }
        }
        return attempt(QuadraticMethod.CR, why -> StructuredRoutes.cyclicReduction(problem, why, settings));
    }

    private Optional<QuadraticSolution> denselyIfAffordable() {
        int largest = rootsOverlap ? LARGEST_DECIDED : LARGEST_DENSE_FALLBACK;
        return equation.order() <= largest && DenseRoute.fits(equation.order())
                ? densely(QuadraticMethod.DENSE)
                : Optional.empty();
    }

    private Optional<QuadraticSolution> densely(QuadraticMethod name) {
        return attempt(name, why -> DenseRoute.solve(equation, name.label(), why, settings));
    }

    private Optional<QuadraticSolution> attempt(QuadraticMethod method, Function<String, QuadraticSolution> route) {
        String cause;
        try {
            return Optional.of(route.apply(failures.isEmpty() ? reason : String.join("; ", failures)));
        } catch (BlockFailure failure) {
            rootsOverlap |= failure.lacksSolution();
            cause = failure.getMessage();
        } catch (FinalCheck.NotMinimal failure) {
            rootsOverlap = true;
            cause = failure.getMessage();
        } catch (NotConvergedException failure) {
            residual =
                    failure.residual() > residual || Double.isNaN(failure.residual()) ? residual : failure.residual();
            cause = method == QuadraticMethod.CR && Double.isNaN(failure.residual())
                    ? "its iteration broke down or did not converge"
                    : failure.getMessage();
        } catch (LimitExceededException failure) {
            if (failures.isEmpty()) {
                throw failure;
            }
            cause = "it would not fit in memory";
        }
        failures.add(method.label() + " failed: " + cause);
        return Optional.empty();
    }

    private RuntimeException verdict() {
        String evidence = String.join("; ", failures);
        if (rootsOverlap && equation.order() > LARGEST_DECIDED) {
            return new NoSolutionException(
                    NoSolutionException.Reason.NO_MINIMAL_SOLUTION,
                    "By all evidence the equation has no minimal solution, since no gap parts its " + equation.order()
                            + " smallest roots from the others (" + evidence + "). Check the coefficients; a vibrating"
                            + " structure needs enough damping to have one. The solver dense decides from all roots.");
        }
        return new NotConvergedException(
                "No method found the minimal solution (" + evidence + "). Try a larger tolerance, or another solver.",
                residual);
    }
}
