package org.quadrix.test;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.metatype.AttributeDefinition;
import org.osgi.service.metatype.MetaTypeService;
import org.osgi.service.metatype.ObjectClassDefinition;
import org.osgi.test.common.annotation.InjectService;
import org.osgi.test.junit5.service.ServiceExtension;
import org.quadrix.control.Designer;
import org.quadrix.control.StateSpace;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.Schedule;
import org.quadrix.solve.SolverOptions;

@ExtendWith(ServiceExtension.class)
class ConfigurationTest {
    private static final String PID = "org.quadrix.solvers";
    private static final int STATES = 120;
    private static final SolverOptions PORTABLE = SolverOptions.defaults().kernel("java");

    @InjectService
    ConfigurationAdmin admin;

    @AfterEach
    void forget() throws IOException {
        admin.getConfiguration(PID, "?").delete();
    }

    @Test
    void aChangeReachesTheRunningServiceAndOptionsOverrideIt() throws IOException, InterruptedException {
        RiccatiSolver dac = Registry.named(RiccatiSolver.class, "dac");
        List<Double> unconfigured = gain(PORTABLE);
        List<Double> coarse = gain(PORTABLE.tolerance(1e-6).leafSize(16));
        List<Double> overridden = gain(PORTABLE.tolerance(1e-6).leafSize(40));
        assertEquals(3, Stream.of(unconfigured, coarse, overridden).distinct().count());

        RunningSolve running = RunningSolve.start();
        configure(Map.of("tolerance", "1e-6", "leafSize", 16, "threads", "1"));
        Registry.await("the configuration applies", () -> gain(PORTABLE).equals(coarse));
        assertEquals(overridden, gain(PORTABLE.leafSize(40)));
        assertSame(dac, Registry.named(RiccatiSolver.class, "dac"));
        assertTrue(running.outcome().isPresent());

        forget();
        Registry.await("the defaults are back", () -> gain(PORTABLE).equals(unconfigured));
    }

    /** A stack of one gets all threads for its one solve. */
    @Test
    void aScheduleTakesTheConfiguredThreads() throws IOException {
        Designer designer = Registry.best(Designer.class);
        SolverOptions unset = SolverOptions.defaults();
        Schedule.Step<Integer> share = (place, options) -> options.threads().getAsInt();
        int threads = Runtime.getRuntime().availableProcessors() + 1;
        configure(Map.of("threads", threads));
        Registry.await(
                "the threads apply", () -> designer.schedule(1, unset, share).equals(List.of(threads)));
        assertEquals(List.of(1), designer.schedule(1, unset.threads(1), share));

        configure(Map.of("threads", 1));
        Registry.await(
                "one thread applies", () -> designer.schedule(1, unset, share).equals(List.of(1)));
        Set<Thread> used = ConcurrentHashMap.newKeySet();
        List<Matrix> one = List.of(Matrix.identity(1));
        designer.lqr(
                Collections.nCopies(200, StateSpace.continuous(one.get(0), one.get(0))),
                one,
                one,
                unset.progress((stage, fraction) -> used.add(Thread.currentThread())));
        assertEquals(Set.of(Thread.currentThread()), used);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tight", "-1"})
    void aFaultyConfigurationLeavesTheSolversRegistered(String tolerance) throws Exception {
        configure(Map.of("tolerance", tolerance));
        Registry.bundle("plugin.impl").stop();
        Registry.bundle("plugin.impl").start();
        Models.assertSolvesBanded(Registry.best(RiccatiSolver.class).solve(Models.banded(20)));
    }

    @Test
    void metatypeDescribesEachValue(@InjectService MetaTypeService metatype) {
        AttributeDefinition[] attributes = metatype.getMetaTypeInformation(Registry.bundle("plugin.impl"))
                .getObjectClassDefinition(PID, null)
                .getAttributeDefinitions(ObjectClassDefinition.ALL);
        assertEquals(
                Set.of("tolerance", "leafSize", "threads"),
                Stream.of(attributes).map(AttributeDefinition::getID).collect(Collectors.toSet()));
        for (AttributeDefinition attribute : attributes) {
            assertFalse(attribute.getDescription().isBlank());
            assertNotEquals("", attribute.validate("-1"));
        }
    }

    private void configure(Map<String, Object> values) throws IOException {
        admin.getConfiguration(PID, "?").update(FrameworkUtil.asDictionary(values));
    }

    /** A gain to its last bit, which on the portable kernel tells the settings that made it. */
    private static List<Double> gain(SolverOptions options) {
        RiccatiEquation plant = Models.banded(STATES).stateWeight(Matrix.identity(STATES));
        double[] row = Registry.named(RiccatiSolver.class, "dac")
                .solve(plant, options)
                .gain()
                .toRealMatrix()
                .getRow(0);
        return Arrays.stream(row).boxed().toList();
    }
}
