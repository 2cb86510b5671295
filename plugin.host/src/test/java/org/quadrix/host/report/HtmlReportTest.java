package org.quadrix.host.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.quadrix.control.GainSolution;
import org.quadrix.control.Regulator;
import org.quadrix.control.StateSpace;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.Estimate;
import org.quadrix.quadratic.QuadraticSolution;
import org.quadrix.quadratic.QueueAnalysis;
import org.quadrix.quadratic.QueueModel;
import org.quadrix.quadratic.StationaryDistribution;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.Attempt;
import org.quadrix.solve.Report;

class HtmlReportTest {
    private static final Report REPORT = Report.builder("dac", 2.5e-13, "poles <all> stable")
            .attempts(List.of(new Attempt("dac", "It <stalled>.", 0.5)))
            .history(List.of(1.0, 1e-4, 0.0, Double.NaN))
            .build();

    /** A tree with one shared block on each level, whose coupling has rank 1 at the bottom and 2 above. */
    private static Matrix tree(int order) {
        if (order <= 4) {
            return Matrix.identity(order).toDense();
        }
        int rank = order == 8 ? 1 : 2;
        Matrix half = tree(order / 2);
        return Matrix.blockDiagonal(half, half)
                .plus(Matrix.symmetricLowRank(Matrix.zero(order, rank), new double[rank]));
    }

    private static String riccati(String title, Matrix x, double[] gain) {
        int order = x.rows();
        RiccatiEquation plant = RiccatiEquation.of(Matrix.identity(order), Matrix.dense(order, 1, gain));
        GainSolution solution = GainSolution.of(plant, Matrix.dense(1, order, gain), REPORT);
        List<Complex> poles = List.of(new Complex(-1, 2), new Complex(-1, -2));
        return DesignReport.regulator(
                Heading.of(title),
                Regulator.of(StateSpace.continuous(plant.a(), plant.b()), solution, x, poles),
                new DesignReport.Loop(List.of(Complex.ONE), poles, null));
    }

    private static void assertShows(String page, String... parts) {
        Stream.of(parts).forEach(part -> assertTrue(page.contains(part), part));
        assertFalse(Pattern.compile("NaN|Infinity|<script|src=|href=|url\\(")
                .matcher(page)
                .find());
    }

    @Test
    void showsASmallPlantAndKeepsNamesAsText() {
        String page = riccati("<script>%s'&\".mat", Matrix.identity(2).toDense(), new double[] {1, Math.sqrt(3)});
        assertShows(
                page,
                "<h1>&lt;script&gt;%s&#39;&amp;&quot;.mat</h1>",
                "poles &lt;all&gt; stable",
                "= 2.5e-13",
                "dac, 0.5 s: It &lt;stalled&gt;.",
                "<td>1.73205",
                "All 2 poles",
                "-1\u00a0±\u00a02i",
                "3 steps");
    }

    @Test
    void staysSmallForALargePlant() {
        int order = 1 << 18;
        String page = riccati("large", tree(order), new Random(1).doubles(order).toArray());
        assertShows(page, "262,144 states", "131,072 × 131,072, rank 2", "divided further", "The rightmost 2");
        assertTrue(page.length() < 60_000);
    }

    @Test
    void keepsASingleSpikeInALongCurve() {
        double[] values = new double[100_000];
        values[54_321] = 1;
        Axis vertical = new Axis("value", 0, 1, 1, false);
        String svg = new Chart(Axis.counting("index", 1, values.length), vertical)
                .curve(0, 1, values)
                .svg();
        assertTrue(svg.contains(",8.0 "), "The curve reaches the top of the plot.");
    }

    @Test
    void mapsTheStoredRanksOfAReorderedTree() {
        StoredBlocks blocks = new StoredBlocks(
                Matrix.permuted(tree(16), IntStream.range(0, 16).toArray()), 1);
        assertTrue(blocks.isReordered());
        assertTrue(blocks.tiles().contains(new Tile(Tile.Kind.LOW_RANK, 0, 8, 8, 8, 2)));
        assertTrue(blocks.tiles().contains(new Tile(Tile.Kind.LOW_RANK, 12, 8, 4, 4, 1)));
        assertEquals(
                16 * 16,
                blocks.tiles().stream()
                        .mapToInt(tile -> tile.height() * tile.width())
                        .sum());
    }

    @Test
    void countsATermThatCoversOnlyAWindowAroundTheCut() {
        Matrix window = Matrix.symmetricLowRank(Matrix.zero(4, 3), new double[3]);
        Matrix padded = Matrix.blockDiagonal(Matrix.blockDiagonal(Matrix.zero(6, 6), window), Matrix.zero(6, 6));
        List<Tile> tiles =
                new StoredBlocks(Matrix.blockDiagonal(tree(8), tree(8)).plus(padded), 1).tiles();
        assertTrue(tiles.contains(new Tile(Tile.Kind.LOW_RANK, 0, 8, 8, 8, 3)), tiles.toString());
    }

    @Test
    void measuresTheRanksOfADenseMatrix() {
        Matrix factor = Matrix.dense(101, 3, new Random(2).doubles(303).toArray());
        DenseMatrix matrix =
                Matrix.lowRank(factor, factor).plus(Matrix.identity(101)).toDense();
        assertEquals(
                List.of(3),
                new MeasuredBlocks(matrix)
                        .tiles().stream()
                                .filter(tile -> tile.kind() == Tile.Kind.LOW_RANK)
                                .map(Tile::rank)
                                .distinct()
                                .toList());
    }

    /** The M/M/1 queue at load 1/2. */
    @Test
    void showsTheLevelsOfAQueue() {
        Matrix one = Matrix.identity(1);
        QueueModel queue = QueueModel.of(one, one.scaledBy(-3), one.scaledBy(2));
        QuadraticSolution solution = QuadraticSolution.of(queue.equation(), one.toDense(), REPORT);
        QueueAnalysis analysis =
                QueueAnalysis.of(queue, solution, one.scaledBy(0.5), -1, QueueAnalysis.Recurrence.POSITIVE_RECURRENT);
        assertShows(QueueReport.of(Heading.of("queue"), analysis, 2.5, 0), "needs Local0", "2.5 s");
        StationaryDistribution geometric = StationaryDistribution.of(
                new double[] {0.5},
                new double[] {0.25},
                List.of(one.scaledBy(0.5)),
                new double[] {2},
                Stream.of(1, 3, 13, 75).map(moment -> new Estimate(moment, 0)).toList(),
                new Estimate(0.5, 0),
                new StationaryDistribution.Errors(0, 0, 0, 0, 0));
        assertShows(
                QueueReport.of(Heading.of("queue"), analysis.withStationary(geometric), 2.5, 0),
                "Levels 0 to 15, on a logarithmic scale",
                ">1e-5<");
        assertShows(
                new QuadraticReport(solution, List.of(), List.of(), Optional.empty())
                        .html(Heading.of("zero"), List.of(Complex.ZERO)),
                "minimal solution",
                "1 of 1 eigenvalue");
    }
}
