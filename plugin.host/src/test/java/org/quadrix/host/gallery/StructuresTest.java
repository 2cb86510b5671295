package org.quadrix.host.gallery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.matrix.Matrix;

/** The gallery's structures against the closed forms of beams, plates and rigid bodies. */
class StructuresTest {
    private static final OptionalInt NO_OUTPUTS = OptionalInt.empty();
    private static final double YOUNG = 210e9;
    private static final double SHEAR = YOUNG / 2.6;
    private static final double DENSITY = 7850;

    @ParameterizedTest
    @ValueSource(ints = {24, 61, 400})
    void everyStructureIsExactlySymmetricAtAnySize(int states) {
        OptionalInt outputs = OptionalInt.of(7);
        Variation variation = Variation.byATenth(states);
        for (boolean option : new boolean[] {false, true}) {
            for (Map<String, Matrix> model : List.of(
                    Solids.sheet(states, option, outputs, variation),
                    Solids.block(states, option, outputs, variation),
                    Beams.beam(states, option, outputs, variation),
                    Floor.floor(states, outputs, variation))) {
                for (String name : List.of("M", "D", "K")) {
                    assertEquals(
                            model.get(name).toRealMatrix(),
                            model.get(name).transpose().toRealMatrix(),
                            name);
                }
                assertEquals(states, model.get("C").columns(), 24 + 0.05 * states);
                assertEquals(1, model.get("C").normInfinity());
                assertEquals(1, model.get("B").norm1());
            }
        }
    }

    /** Hermite elements are exact under end loads. */
    @Test
    void eulersBeamHasItsTipDeflectionAndFirstFrequency() {
        Map<String, Matrix> beam = Beams.beam(80, true, NO_OUTPUTS, Variation.NONE);
        assertEquals(1, tipDeflection(beam) / bending(2, 0.1, 0.05), 1e-9);
        assertFirstMode(beam, cantileverFrequency(2, 0.1), 1e-6, 0.01);
    }

    @Test
    void timoshenkosBeamAlsoShears() {
        Map<String, Matrix> beam = Beams.beam(400, false, NO_OUTPUTS, Variation.NONE);
        assertEquals(1, tipDeflection(beam) / (bending(2, 0.1, 0.05) + shearing(2, 0.1, 0.05)), 1e-4);
        assertFirstMode(beam, cantileverFrequency(2, 0.1), 3e-3, 0.01);
    }

    /** Shear lowers the frequency of so deep a cantilever by about 4.5%. The force on its corner adds a local dent. */
    @Test
    void theSheetBendsLikeADeepBeam() {
        Map<String, Matrix> sheet = Solids.sheet(1400, false, NO_OUTPUTS, Variation.NONE);
        assertEquals(1, tipDeflection(sheet) / (bending(2, 0.5, 0.01) + shearing(2, 0.5, 0.01)), 0.03);
        assertFirstMode(sheet, 0.955 * cantileverFrequency(2, 0.5), 0.01, 0.01);
    }

    /** So few trilinear elements are a little too stiff, which offsets the shear. */
    @Test
    void theBlockBendsItsThinWayFirst() {
        Map<String, Matrix> block = Solids.block(1500, false, NO_OUTPUTS, Variation.NONE);
        assertEquals(1, tipDeflection(block) / (bending(1, 0.25, 0.2) + shearing(1, 0.25, 0.2)), 0.06);
        assertFirstMode(block, cantileverFrequency(1, 0.2), 0.02, 0.01);
    }

    /** Each dashpot at an antinode would add 0.49% to the 2%. */
    @Test
    void theFloorHasTheFirstFrequencyOfASupportedPlate() {
        double rigidity = 30e9 * Math.pow(0.2, 3) / (12 * 0.96);
        double frequency = Math.PI / 2 * (1.0 / 64 + 1.0 / 36) * Math.sqrt(rigidity / 480);
        assertFirstMode(Floor.floor(600, NO_OUTPUTS, Variation.NONE), frequency, 5e-3, 0.0275);
    }

    @Test
    void theFreeSheetMovesAsARigidBodyWithoutStrain() {
        Map<String, Matrix> sheet = Solids.sheet(4 * 13 * 4, true, NO_OUTPUTS, Variation.NONE);
        int across = 4;
        int along = 13;
        assertEquals(2 * across * along, sheet.get("K").rows());
        double[][] motions = new double[3][2 * across * along];
        for (int node = 0; node < across * along; node++) {
            motions[0][2 * node] = 1;
            motions[1][2 * node + 1] = 1;
            motions[2][2 * node] = 0.25 - 0.5 * (node % across) / (across - 1);
            motions[2][2 * node + 1] = 2.0 * Math.floorDiv(node, across) / (along - 1) - 1;
        }
        Matrix rigid = Matrix.dense(motions).transpose();
        assertEquals(0, sheet.get("K").times(rigid).norm1() / sheet.get("K").norm1(), 1e-13);
        double mass = DENSITY * 2 * 0.5 * 0.01;
        Matrix inertia = rigid.transpose().times(sheet.get("M").times(rigid));
        assertEquals(
                0,
                inertia.minus(Matrix.diagonal(mass, mass, mass * (4 + 0.25) / 12))
                        .norm1(),
                1e-11);
    }

    @Test
    void theForcesAndSensorsOfAFreeSolidReachEveryRigidMode() {
        for (Map<String, Matrix> solid : List.of(
                Solids.sheet(150, true, OptionalInt.of(3), Variation.byATenth(1)),
                Solids.block(200, true, OptionalInt.of(6), Variation.byATenth(2)))) {
            int size = solid.get("K").rows();
            int rigid = solid.get("B").columns();
            SingularValueDecomposition stiffness =
                    new SingularValueDecomposition(solid.get("K").toRealMatrix());
            assertEquals(size - rigid, stiffness.getRank());
            RealMatrix modes = stiffness.getV().getSubMatrix(0, size - 1, size - rigid, size - 1);
            RealMatrix sensors = solid.get("C").toRealMatrix().getSubMatrix(0, rigid - 1, 0, size - 1);
            for (RealMatrix reach : List.of(solid.get("B").transpose().toRealMatrix(), sensors)) {
                assertTrue(new SingularValueDecomposition(reach.multiply(modes)).getConditionNumber() < 100);
            }
        }
    }

    /** FL³/(3EI). */
    private static double bending(double length, double depth, double width) {
        return 4 * Math.pow(length / depth, 3) / (YOUNG * width);
    }

    /** FL/(κGA). */
    private static double shearing(double length, double depth, double width) {
        return 1.2 * length / (SHEAR * depth * width);
    }

    private static double cantileverFrequency(double length, double depth) {
        return 3.5160153 / (2 * Math.PI * length * length) * Math.sqrt(YOUNG * depth * depth / (12 * DENSITY));
    }

    /** Under the first force, at its place. */
    private static double tipDeflection(Map<String, Matrix> model) {
        RealVector force = model.get("B").toRealMatrix().getColumnVector(0);
        return force.dotProduct(flexibility(model).solve(force));
    }

    /** Finds the mode by inverse iteration. */
    private static void assertFirstMode(Map<String, Matrix> model, double frequency, double tolerance, double ratio) {
        DecompositionSolver solver = flexibility(model);
        double[] mode = new double[model.get("M").rows()];
        Arrays.fill(mode, 1);
        for (int step = 0; step < 30; step++) {
            mode = solver.solve(new ArrayRealVector(model.get("M").times(mode)))
                    .unitVector()
                    .toArray();
        }
        double mass = form(model.get("M"), mode);
        double omega = Math.sqrt(form(model.get("K"), mode) / mass);
        assertEquals(1, omega / (2 * Math.PI * frequency), tolerance);
        assertEquals(ratio, form(model.get("D"), mode) / (2 * omega * mass), 0.05 * ratio);
    }

    private static DecompositionSolver flexibility(Map<String, Matrix> model) {
        return new CholeskyDecomposition(model.get("K").toRealMatrix()).getSolver();
    }

    private static double form(Matrix matrix, double[] vector) {
        double[] image = matrix.times(vector);
        return IntStream.range(0, vector.length)
                .mapToDouble(index -> vector[index] * image[index])
                .sum();
    }
}
