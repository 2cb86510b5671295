import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;

/** What the measurements inside one JVM share: plants, a clock, and their output. */
final class Measures {
    private Measures() {}

    static Matrix normal(int rows, int columns, double scale, long seed) {
        Random random = new Random(seed);
        return Matrix.dense(
                rows,
                columns,
                random.doubles((long) rows * columns)
                        .map(unused -> scale * random.nextGaussian())
                        .toArray());
    }

    /** An unstructured plant with its modes in the unit disc, and an input for every four states. */
    static Map<String, Matrix> densePlant(int states) {
        return Map.of(
                "A", normal(states, states, 1 / Math.sqrt(states), 1),
                "B", normal(states, Math.max(states / 4, 1), 1, 2),
                "Q", Matrix.identity(states));
    }

    static RiccatiEquation equation(Map<String, Matrix> plant) {
        RiccatiEquation equation =
                RiccatiEquation.of(plant.get("A"), plant.get("B")).stateWeight(plant.get("Q"));
        return plant.containsKey("E") ? equation.massMatrix(plant.get("E")) : equation;
    }

    static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    /** The mean time of a call, over as many calls as fill the given time. */
    static double meanSeconds(double duration, Runnable work) {
        double total = 0;
        int calls = 0;
        for (; total < duration; calls++) {
            total += seconds(work);
        }
        return total / calls;
    }

    static void print(Map<String, Double> figures) {
        System.out.println(figures.entrySet().stream()
                .map(figure -> "\"" + figure.getKey() + "\": " + figure.getValue())
                .collect(Collectors.joining(", ", "{", "}")));
    }
}
