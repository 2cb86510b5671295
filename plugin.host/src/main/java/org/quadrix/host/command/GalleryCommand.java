package org.quadrix.host.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.gallery.Plants;
import org.quadrix.host.gallery.Quadratics;
import org.quadrix.host.store.OutputFile;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a model of the gallery as a MAT file. */
@Command(description = {GalleryCommand.PURPOSE, GalleryCommand.MODELS})
final class GalleryCommand extends Subcommand {
    static final String PURPOSE = "Write a test model of any size.";
    static final String MODELS = "For care: laplace, chain, heat, reaction, undamped, platoon, ring."
            + " For uqme: dqbd, spring. For qbd: tandem.";

    private static final double GROWTH = 3;
    private static final List<Double> RATES = List.of(1.0, 1.5, 2.0);

    @Parameters(paramLabel = "NAME", description = "The model.")
    String name = "";

    @Option(
            names = {"--n", "-n"},
            order = 0,
            required = true,
            paramLabel = "N",
            description = "The number of states or phases.")
    int size;

    @Option(
            names = {"-o", "--output"},
            order = 1,
            required = true,
            paramLabel = "MODEL.mat",
            description = "Where to write it.")
    String output = "";

    @Option(
            names = "--seed",
            order = 2,
            paramLabel = "S",
            description = "The seed of laplace and dqbd. Default: ${DEFAULT-VALUE}.")
    long seed = 1;

    @Option(
            names = "--no-interleave",
            order = 3,
            description = "For chain and undamped: all positions, then all velocities.")
    boolean split;

    @Option(
            names = "--growth",
            order = 4,
            paramLabel = "G",
            description = "For reaction: the multiple of I in A. Default: 3.")
    @Nullable
    Double growth;

    @Option(
            names = "--rates",
            order = 5,
            split = ",",
            hideParamSyntax = true,
            paramLabel = "A,S1,S2",
            description = "For tandem: the arrival rate and both service rates. Default: 1,1.5,2.")
    List<Double> rates = new ArrayList<>();

    @Override
    Summary run(Session session) {
        requireOwner("--no-interleave", split, "chain", "undamped");
        requireOwner("--growth", growth != null, "reaction");
        requireOwner("--rates", !rates.isEmpty(), "tandem");
        OutputFile file = OutputFile.reserve(session.resolve(output));
        Map<String, Matrix> model = new TreeMap<>(generate());
        model.forEach((variable, matrix) -> matrix.requireFinite(variable));
        file.writeMat(writer -> {
            for (Map.Entry<String, Matrix> variable : model.entrySet()) {
                writer.matrix(variable.getKey(), variable.getValue());
            }
        });
        return new Summary()
                .put("model", "Model", name)
                .put("n", "n", size)
                .put("variables", List.copyOf(model.keySet()))
                .line("Variables", String.join(", ", model.keySet()))
                .put("output", "Written to", output);
    }

    private Map<String, Matrix> generate() {
        return switch (name) {
            case "laplace" -> Plants.laplace(size, seed);
            case "chain" -> Plants.chain(size, !split);
            case "heat" -> Plants.heat(size);
            case "reaction" -> Plants.reaction(size, growth == null ? GROWTH : growth);
            case "undamped" -> Plants.undamped(size, !split);
            case "platoon" -> Plants.platoon(size);
            case "ring" -> Plants.ring(size);
            case "dqbd" -> Quadratics.dqbd(size, seed);
            case "spring" -> Quadratics.spring(size);
            case "tandem" -> tandem(rates.isEmpty() ? RATES : rates);
            default -> throw new InvalidInputException("The gallery has no model '" + name + "'. " + MODELS);
        };
    }

    private Map<String, Matrix> tandem(List<Double> given) {
        if (given.size() != RATES.size()) {
            throw new InvalidInputException(
                    "--rates takes three numbers, as in 1,1.5,2, but got " + given.size() + ".");
        }
        return Quadratics.tandem(size, given.get(0), given.get(1), given.get(2));
    }

    private void requireOwner(String flag, boolean given, String... owners) {
        if (given && !List.of(owners).contains(name)) {
            throw new InvalidInputException(
                    flag + " belongs to " + String.join(" and ", owners) + ", not to " + name + ".");
        }
    }
}
