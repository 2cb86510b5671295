package org.quadrix.impl.dense;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.quadrix.impl.work.Kernels;
import org.quadrix.impl.work.SpareArrays;

class ArenaTest {
    @Test
    void matricesOfAnySizeNeverOverlap() {
        int[] rows = {0, 7, SpareArrays.LENGTH / 3, SpareArrays.LENGTH / 4, 1, SpareArrays.LENGTH, 5};
        try (Arena room = new Arena()) {
            List<Dense> matrices = IntStream.of(rows)
                    .mapToObj(count -> room.matrix(count, 2).fill(count))
                    .toList();
            matrices.forEach(
                    matrix -> assertEquals(Dense.zeros(matrix.rows(), 2).fill(matrix.rows()), matrix));
        }
    }

    @Test
    void aSolveGetsAnArrayAgainOnlyOnceItsArenaIsClosed() {
        Kernels.on(Kernels.fastest(), () -> {
            Arena first = new Arena();
            double[] array = first.matrix(3, 3).data();
            assertNotSame(array, new Arena().matrix(3, 3).data());
            first.close();
            first.close();
            assertSame(array, new Arena().matrix(3, 3).data());
            assertNotSame(array, new Arena().matrix(3, 3).data());
        });
    }
}
