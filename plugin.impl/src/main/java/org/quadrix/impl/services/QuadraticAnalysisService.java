package org.quadrix.impl.services;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.quadrix.impl.queue.QueueMeasures;
import org.quadrix.impl.vibration.Modes;
import org.quadrix.impl.vibration.StableRoots;
import org.quadrix.quadratic.Determinacy;
import org.quadrix.quadratic.DeterminacyAnalyzer;
import org.quadrix.quadratic.Eigenvalue;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.quadratic.QueueAnalysis;
import org.quadrix.quadratic.QueueAnalyzer;
import org.quadrix.quadratic.QueueModel;
import org.quadrix.quadratic.VibrationAnalyzer;
import org.quadrix.solve.SolverOptions;

/** Answers what users ask of a quadratic equation: queue measures, eigenvalues and determinacy. */
@Component
public final class QuadraticAnalysisService implements QueueAnalyzer, VibrationAnalyzer, DeterminacyAnalyzer {
    private final Engine engine;

    /** For Declarative Services. */
    @Activate
    public QuadraticAnalysisService(@Reference FrameworkEngine framework) {
        engine = framework.engine();
    }

    /** For {@link java.util.ServiceLoader}. */
    public QuadraticAnalysisService() {
        engine = ClassPathEngine.ENGINE;
    }

    @Override
    public QueueAnalysis analyze(QueueModel queue, int levels, SolverOptions options) {
        return engine.run(queue.phases(), options, settings -> QueueMeasures.analyze(queue, levels, settings));
    }

    @Override
    public QueueAnalysis analyze(QueueModel queue, QuadraticSolution solution, SolverOptions options) {
        return engine.run(queue.phases(), options, settings -> QueueMeasures.analyze(queue, solution, settings));
    }

    @Override
    public List<Eigenvalue> dominantWithBounds(QuadraticSolution solution, int count, SolverOptions options) {
        return engine.run(
                solution.equation().order(), options, settings -> Modes.DOMINANT.find(solution, count, settings));
    }

    @Override
    public List<Eigenvalue> slowestWithBounds(QuadraticSolution solution, int count, SolverOptions options) {
        return engine.run(
                solution.equation().order(), options, settings -> Modes.SLOWEST.find(solution, count, settings));
    }

    @Override
    public List<Complex> dominantEigenvalues(QuadraticSolution solution, int count, SolverOptions options) {
        return dominantWithBounds(solution, count, options).stream()
                .map(Eigenvalue::value)
                .toList();
    }

    @Override
    public List<Complex> slowestEigenvalues(QuadraticSolution solution, int count, SolverOptions options) {
        return slowestWithBounds(solution, count, options).stream()
                .map(Eigenvalue::value)
                .toList();
    }

    @Override
    public Determinacy determinacy(QuadraticEquation equation, SolverOptions options) {
        return engine.run(equation.order(), options, settings -> StableRoots.determinacy(equation, settings));
    }
}
