package org.quadrix.host.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.quadrix.host.gallery.Beams;
import org.quadrix.host.gallery.Descriptors;
import org.quadrix.host.gallery.EulerRule;
import org.quadrix.host.gallery.Floor;
import org.quadrix.host.gallery.Grids;
import org.quadrix.host.gallery.Networks;
import org.quadrix.host.gallery.Plants;
import org.quadrix.host.gallery.Quadratics;
import org.quadrix.host.gallery.Solids;
import org.quadrix.host.gallery.Triangulation;
import org.quadrix.host.gallery.Variation;
import org.quadrix.host.gallery.Waves;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a model of the gallery as a MAT file. */
@Command(description = {GalleryCommand.PURPOSE, GalleryCommand.MODELS})
final class GalleryCommand extends Subcommand {
    static final String PURPOSE = "Write a test model of any size.";
    static final String MODELS =
            "For care and lqr: laplace, chain, heat, reaction, undamped, platoon, ring, building, transport, wave, plate, cube, mesh, network, tree, circuit, flow, linkage."
                    + " For --second-order: sheet, block, floor, beam."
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
            description = "The seed of the random models, and of --vary. Default: ${DEFAULT-VALUE}.")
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
            description =
                    "For reaction, plate, cube, mesh, network, tree and flow: the rate added to every mode. Default: 3 for reaction, else 0.")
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

    @Option(
            names = "--vary",
            order = 6,
            description = "For chain, heat, platoon and spring: each part times its own factor from [0.8, 1.2].")
    boolean vary;

    @Option(
            names = "--outputs",
            order = 7,
            arity = "0..1",
            fallbackValue = "3",
            paramLabel = "P",
            description =
                    "For plate, cube, mesh and flow: C, of P averages, in the place of Q. For a structure: of P displacements. P is 3 if left out.")
    @Nullable
    Integer outputs;

    @Option(
            names = "--forward-euler",
            order = 8,
            paramLabel = "T",
            description = "For dare and lqr: sample the plant with period T by the forward Euler rule.")
    @Nullable
    Double forward;

    @Option(
            names = "--backward-euler",
            order = 9,
            paramLabel = "T",
            description = "The same by the backward rule, which suits stiff plants.")
    @Nullable
    Double backward;

    @Option(
            names = "--delay",
            order = 10,
            paramLabel = "STEPS",
            description = "For a sampled plant: inputs arrive this many steps late, through added states.")
    int delay;

    @Option(
            names = "--free",
            order = 11,
            description = "For sheet and block: no clamp, and forces for the rigid modes.")
    boolean free;

    @Option(names = "--euler", order = 12, description = "For beam: Euler's theory in the place of Timoshenko's.")
    boolean euler;

    @Override
    Summary run(Session session) {
        requireOwner("--no-interleave", split, "chain", "undamped");
        requireOwner("--growth", growth != null, "reaction", "plate", "cube", "mesh", "network", "tree", "flow");
        requireOwner("--vary", vary, "chain", "heat", "platoon", "spring");
        requireOwner("--outputs", outputs != null, "plate", "cube", "mesh", "flow", "sheet", "block", "floor", "beam");
        requireOwner("--free", free, "sheet", "block");
        requireOwner("--euler", euler, "beam");
        requireOwner("--rates", !rates.isEmpty(), "tandem");
        Output file = new Output(session.resolve(output), new ArrayList<>());
        if (file.format() == Output.Format.CSV) {
            throw new InvalidInputException(
                    "A .csv file holds one matrix, but a model has several. Write a .mat file.");
        }
        Map<String, Matrix> model = new TreeMap<>(sampled(generate()));
        model.forEach((variable, matrix) -> matrix.requireFinite(variable));
        model.forEach(file::requireRoomFor);
        file.write(
                writer -> {
                    for (Map.Entry<String, Matrix> variable : model.entrySet()) {
                        writer.matrix(variable.getKey(), variable.getValue());
                    }
                },
                List.of(),
                new Summary(),
                nothing -> {});
        return new Summary()
                .put("model", "Model", name)
                .put(
                        "n",
                        "n",
                        model.containsKey("M")
                                ? 2 * model.get("M").rows()
                                : model.getOrDefault("A", Matrix.zero(size, 0)).rows())
                .put("variables", List.copyOf(model.keySet()))
                .line("Variables", String.join(", ", model.keySet()))
                .put("output", "Written to", output);
    }

    private Map<String, Matrix> generate() {
        Variation variation = vary ? Variation.seeded(seed) : Variation.NONE;
        double rate = growth == null ? 0 : growth;
        OptionalInt averages = outputs == null ? OptionalInt.empty() : OptionalInt.of(outputs);
        return switch (name) {
            case "laplace" -> Plants.laplace(size, seed);
            case "chain" -> Plants.chain(size, !split, variation);
            case "heat" -> Plants.heat(size, variation);
            case "reaction" -> Plants.reaction(size, growth == null ? GROWTH : growth);
            case "undamped" -> Plants.undamped(size, !split);
            case "platoon" -> Plants.platoon(size, variation);
            case "ring" -> Plants.ring(size);
            case "building" -> Waves.building(size, seed);
            case "transport" -> Waves.transport(size, seed);
            case "wave" -> Waves.wave(size);
            case "plate" -> Grids.plate(size, rate, averages, seed);
            case "cube" -> Grids.cube(size, rate, averages, seed);
            case "mesh" -> Triangulation.mesh(size, rate, averages, seed);
            case "network" -> Networks.network(size, rate, seed);
            case "tree" -> Networks.tree(size, rate, seed);
            case "sheet" -> Solids.sheet(size, free, averages, Variation.byATenth(seed));
            case "block" -> Solids.block(size, free, averages, Variation.byATenth(seed));
            case "floor" -> Floor.floor(size, averages, Variation.byATenth(seed));
            case "beam" -> Beams.beam(size, euler, averages, Variation.byATenth(seed));
            case "circuit" -> Descriptors.circuit(size, seed);
            case "flow" -> Descriptors.flow(size, rate, averages, seed);
            case "linkage" -> Descriptors.linkage(size, seed);
            case "dqbd" -> Quadratics.dqbd(size, seed);
            case "spring" -> Quadratics.spring(size, variation);
            case "tandem" -> tandem(rates.isEmpty() ? RATES : rates);
            default -> throw new InvalidInputException("The gallery has no model '" + name + "'. " + MODELS);
        };
    }

    private Map<String, Matrix> sampled(Map<String, Matrix> model) {
        Double period = forward == null ? backward : forward;
        if (period == null) {
            if (delay != 0) {
                throw new InvalidInputException(
                        "--delay counts steps, so it needs --forward-euler or --backward-euler.");
            }
            return model;
        }
        if (forward != null && backward != null) {
            throw new InvalidInputException("Give --forward-euler or --backward-euler, not both.");
        }
        if (List.of("dqbd", "spring", "tandem").contains(name)) {
            throw new InvalidInputException("Only a plant can be sampled, and " + name + " is none.");
        }
        if (model.containsKey("M")) {
            throw new InvalidInputException(
                    "A structure is written in continuous time. Give --sample to lqr or kalman.");
        }
        return (forward == null ? EulerRule.BACKWARD : EulerRule.FORWARD).sample(model, period, delay);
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
            String all = String.join(", ", owners).replaceFirst(", (\\w+)$", " and $1");
            throw new InvalidInputException(flag + " belongs to " + all + ", not to " + name + ".");
        }
    }
}
