import java.util.HashMap;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.BooleanSupplier;
import org.quadrix.kernel.Block;
import org.quadrix.kernel.Kernel;

/**
 * Passes each call on to the first kernel of the class path, and adds up its time by kind and its floating-point
 * operations. Iterative decompositions count as no operations. For one thread.
 */
public final class CountingKernel implements Kernel {
    static final String NAME = "counting";
    static final Kernel INNER = ServiceLoader.load(Kernel.class).findFirst().orElseThrow();
    static final Map<String, Double> TOTALS =
            new HashMap<>(Map.of("products", 0.0, "qr", 0.0, "lu", 0.0, "spectral", 0.0, "flops", 0.0));

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void multiply(double alpha, Block a, boolean transposeA, Block b, boolean transposeB, double beta, Block c) {
        run(
                "products",
                2 * entries(c) * (transposeA ? a.rows() : a.columns()),
                () -> INNER.multiply(alpha, a, transposeA, b, transposeB, beta, c));
    }

    @Override
    public void solveUpper(Block t, boolean transpose, Block b) {
        run("lu", entries(b) * t.rows(), () -> INNER.solveUpper(t, transpose, b));
    }

    @Override
    public boolean lu(Block a, int[] pivots) {
        return call("lu", 2 * cube(a) / 3, () -> INNER.lu(a, pivots));
    }

    @Override
    public void luSolve(Block factors, int[] pivots, boolean transpose, Block b) {
        run("lu", 2 * entries(b) * b.rows(), () -> INNER.luSolve(factors, pivots, transpose, b));
    }

    @Override
    public boolean bandLu(Block band, int lower, int upper, int[] pivots) {
        return call("lu", 2.0 * band.columns() * lower * upper, () -> INNER.bandLu(band, lower, upper, pivots));
    }

    @Override
    public void bandSolve(Block factors, int lower, int upper, int[] pivots, boolean transpose, Block b) {
        run("lu", 2 * entries(b) * factors.rows(), () -> INNER.bandSolve(factors, lower, upper, pivots, transpose, b));
    }

    @Override
    public boolean cholesky(Block a) {
        return call("lu", cube(a) / 3, () -> INNER.cholesky(a));
    }

    @Override
    public void qr(Block a, double[] taus) {
        run("qr", 2 * entries(a) * a.columns() - 2 * Math.pow(a.columns(), 3) / 3, () -> INNER.qr(a, taus));
    }

    @Override
    public void gram(Block a, Block c) {
        run("products", entries(c) * a.rows(), () -> INNER.gram(a, c));
    }

    @Override
    public boolean svd(Block a, double[] values, Block u, Block vt) {
        return call("spectral", 0, () -> INNER.svd(a, values, u, vt));
    }

    @Override
    public boolean symmetricEigen(Block a, double[] values, boolean vectors) {
        return call("spectral", 0, () -> INNER.symmetricEigen(a, values, vectors));
    }

    @Override
    public boolean eigen(Block a, Block values, Block vectors) {
        return call("spectral", 0, () -> INNER.eigen(a, values, vectors));
    }

    @Override
    public boolean generalizedEigen(Block a, Block b, Block values, Block vectors) {
        return call("spectral", 0, () -> INNER.generalizedEigen(a, b, values, vectors));
    }

    @Override
    public boolean schur(Block a, Block u, Block values) {
        return call("spectral", 0, () -> INNER.schur(a, u, values));
    }

    @Override
    public boolean reorderSchur(Block t, Block u, boolean[] selected, Block values) {
        return call("spectral", 0, () -> INNER.reorderSchur(t, u, selected, values));
    }

    @Override
    public boolean qz(Block a, Block b, Block q, Block z, Block values) {
        return call("spectral", 0, () -> INNER.qz(a, b, q, z, values));
    }

    @Override
    public boolean reorderQz(Block s, Block t, Block q, Block z, boolean[] selected, Block values) {
        return call("spectral", 0, () -> INNER.reorderQz(s, t, q, z, selected, values));
    }

    @Override
    public boolean sylvester(Block s, Block t, Block c) {
        return call("spectral", entries(c) * (c.rows() + c.columns()), () -> INNER.sylvester(s, t, c));
    }

    private static void run(String kind, double flops, Runnable operation) {
        call(kind, flops, () -> {
            operation.run();
            return true;
        });
    }

    private static boolean call(String kind, double flops, BooleanSupplier operation) {
        long start = System.nanoTime();
        boolean succeeded = operation.getAsBoolean();
        TOTALS.merge(kind, (System.nanoTime() - start) / 1e9, Double::sum);
        TOTALS.merge("flops", flops, Double::sum);
        return succeeded;
    }

    private static double entries(Block block) {
        return (double) block.rows() * block.columns();
    }

    private static double cube(Block square) {
        return entries(square) * square.rows();
    }
}
