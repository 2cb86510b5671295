package org.quadrix.host.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.quadrix.host.store.SolutionReader;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The product Y = X·V, from a solution file. */
@Command(description = ApplyCommand.PURPOSE)
final class ApplyCommand extends Subcommand {
    static final String PURPOSE = "Multiply a stored solution by vectors: Y = XV.";

    @Parameters(index = "0", paramLabel = "OUT.mat", description = "A solution file.")
    String solution = "";

    @Parameters(
            index = "1",
            paramLabel = "V.mat",
            description = "A file with the variable V, or with one matrix, or FILE:VARIABLE.")
    String vectors = "";

    @Option(
            names = {"-o", "--output"},
            order = 0,
            required = true,
            paramLabel = "Y.mat",
            description = "Where to write Y: as .csv, .npz or .json, or else as a MAT file.")
    String output = "";

    @Option(
            names = "--matrix",
            order = 1,
            paramLabel = "NAME",
            description = "The stored matrix to apply: X or Z, a gain K, L or M, or a queue's R or U. Default: X.")
    String name = "X";

    @Option(names = "--transpose", order = 2, description = "Apply its transpose, as to a queue's probabilities.")
    boolean transpose;

    @Override
    Summary run(Session session) {
        Path solutionFile = session.resolve(solution);
        Output file = new Output(
                session.resolve(output), new ArrayList<>(List.of(solutionFile, Argument.fileOf(session, vectors))));
        Matrix read = SolutionReader.read(solutionFile, name);
        Matrix stored = transpose ? read.transpose() : read;
        Matrix v = Argument.matrix(session, vectors, "V", given -> given.rows() == stored.columns())
                .requireFinite("V");
        if (v.rows() != stored.columns()) {
            throw new InvalidInputException("V is " + v.rows() + "x" + v.columns() + ", but needs " + stored.columns()
                    + " rows, one for each " + (transpose ? "row" : "column") + " of " + name + "."
                    + (v.columns() == stored.columns() ? " Store its transpose." : ""));
        }
        Matrix y = stored.times(v.toDense()).requireFinite("Y");
        file.requireRoomFor("Y", y);
        file.write(writer -> writer.matrix("Y", y), List.of(y), new Summary(), nothing -> {});
        return new Summary()
                .put("rows", y.rows())
                .put("columns", y.columns())
                .preview("Y", y)
                .put("output", "Written to", output);
    }
}
