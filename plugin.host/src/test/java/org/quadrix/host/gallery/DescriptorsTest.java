package org.quadrix.host.gallery;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.quadrix.matrix.Matrix;

class DescriptorsTest {
    @Test
    void aCircuitHasSourcesOnNodesWithAndWithoutACapacitor() {
        Map<String, Matrix> circuit = Descriptors.circuit(50, 1);
        Matrix charged = circuit.get("E").times(circuit.get("B"));
        for (int source = 0; source < 4; source++) {
            double[] unit = new double[4];
            unit[source] = 1;
            assertEquals(source % 2 == 0, Arrays.stream(charged.times(unit)).sum() > 0);
        }
        double[] leaks =
                circuit.get("A").times(DoubleStream.generate(() -> 1).limit(50).toArray());
        Arrays.stream(leaks).forEach(leak -> assertEquals(-1e-6, leak, 0.12e-6));
    }

    /** The four faces around a corner carry a vortex, which leaves nothing in any cell. */
    @Test
    void aVortexKeepsTheConstraintsOfTheFlow() {
        Matrix a = Descriptors.flow(25, 0, OptionalInt.empty(), 1).get("A");
        assertEquals(20, a.rows());
        double[] vortex = new double[20];
        vortex[0] = 1;
        vortex[1] = -1;
        vortex[6] = -1;
        vortex[7] = 1;
        assertArrayEquals(new double[8], Arrays.copyOfRange(a.times(vortex), 12, 20), 0);
        vortex[7] = 0;
        assertNotEquals(0, a.times(vortex)[15]);
    }

    @Test
    void aBarPushesTheMassesThatItTies() {
        Map<String, Matrix> linkage = Descriptors.linkage(43, 1);
        Matrix a = linkage.get("A");
        assertEquals(42, a.rows());
        assertEquals(0, linkage.get("E").entry(41, 41));
        assertArrayEquals(
                new double[] {1, -1, 1, -1},
                new double[] {a.entry(41, 10), a.entry(41, 12), a.entry(30, 41), a.entry(32, 41)});
    }
}
