package org.quadrix.host.command;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrix.control.Controller;
import org.quadrix.control.Names;
import org.quadrix.matrix.Matrix;

/** A discrete controller as one C99 function, which needs no header, no library and no allocation. */
final class CSource {
    private final StringBuilder text = new StringBuilder();
    private final Controller controller;

    private CSource(Controller controller) {
        this.controller = controller;
    }

    /** The source for a file of this name, after which the function is named. */
    static String of(Controller controller, String fileName) {
        String stem = fileName.replaceFirst("\\.[^.]*$", "").replaceAll("[^A-Za-z0-9]+", "_");
        CSource source = new CSource(controller);
        source.describe();
        source.define((stem.matches("[A-Za-z].*") ? "" : "controller_") + stem + "_step");
        return source.text.toString();
    }

    private void describe() {
        Names names = controller.system().names();
        text.append("""
                /*
                 * An LQG controller from Quadrix. Call it once in each period of %s, and hold u until the next call.
                 * z is its state: set it to zero at the start, and keep it between the calls.
                 *
                """.formatted(controller.system().period()));
        IntStream.range(0, controller.bc().columns())
                .forEach(at -> signal("y", at, "", names.inputs(), "measurement", at));
        IntStream.range(0, controller.tracked().size())
                .forEach(at -> signal(
                        "r",
                        at,
                        "the reference for ",
                        names.inputs(),
                        "measurement",
                        controller.tracked().get(at)));
        IntStream.range(0, controller.cc().rows()).forEach(at -> signal("u", at, "", names.outputs(), "input", at));
        text.append(" */\n");
    }

    private void signal(String array, int at, String role, List<String> names, String noun, int index) {
        text.append(" * " + array + "[" + at + "]  " + role
                + (index < names.size() ? quoted(names.get(index)) : noun + " " + (index + 1)) + "\n");
    }

    /** Text that can neither end nor nest a comment, nor form a trigraph or continue a line. */
    private static String quoted(String name) {
        return name.codePoints()
                .mapToObj(letter -> letter < ' ' || letter > '~' || "*?\\".indexOf(letter) >= 0
                        ? "<U+%04X>".formatted(letter)
                        : Character.toString(letter))
                .collect(Collectors.joining("", "\"", "\""));
    }

    private void define(String function) {
        int order = controller.order();
        int references = controller.tracked().size();
        int inputs = controller.cc().rows();
        text.append("void " + function + "(double z[" + order + "], const double y["
                + controller.bc().columns() + "], " + (references > 0 ? "const double r[" + references + "], " : "")
                + "double u[" + inputs + "])\n{\n");
        List<Term> output = List.of(new Term("Cc", controller.cc(), "z"), new Term("Dc", controller.dc(), "y"));
        List<Term> update = Stream.of(
                        new Term("Ac", controller.ac(), "z"),
                        new Term("Bc", controller.bc(), "y"),
                        new Term("Br", controller.br(), "r"))
                .filter(term -> term.matrix().columns() > 0)
                .toList();
        Stream.concat(update.stream(), output.stream()).forEach(this::table);
        text.append("    double next[" + order + "];\n    int i, j;\n\n");
        sum("u", inputs, output);
        sum("next", order, update);
        text.append("    for (i = 0; i < " + order + "; i++) z[i] = next[i];\n}\n");
    }

    private record Term(String name, Matrix matrix, String vector) {}

    private void table(Term term) {
        text.append("    static const double " + term.name() + "["
                + term.matrix().rows() + "][" + term.matrix().columns() + "] = {\n");
        for (double[] row : term.matrix().toDense().toRows()) {
            text.append(Arrays.stream(row)
                    .mapToObj(Double::toString)
                    .collect(Collectors.joining(", ", "        {", "},\n")));
        }
        text.append("    };\n");
    }

    private void sum(String result, int rows, List<Term> terms) {
        text.append("    for (i = 0; i < " + rows + "; i++) {\n        " + result + "[i] = 0.0;\n");
        terms.forEach(
                term -> text.append("        for (j = 0; j < " + term.matrix().columns() + "; j++) " + result
                        + "[i] += " + term.name() + "[i][j] * " + term.vector() + "[j];\n"));
        text.append("    }\n");
    }
}
