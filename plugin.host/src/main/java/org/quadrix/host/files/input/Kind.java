package org.quadrix.host.files.input;

/**
 * What a variable is, in the words of a message.
 *
 * @param advice how to get at its matrices, with NAME for the variable; or nothing
 */
public record Kind(String phrase, String advice) {
    public static final Kind MATRIX = of("a matrix");
    public static final Kind TEXT = of("text");
    public static final Kind COMPLEX =
            new Kind("complex", "If its imaginary part is only rounding, save its real part.");
    public static final Kind STRUCT = new Kind("a struct", "Name one of its fields, as in FILE:NAME.A.");
    public static final Kind STRUCT_ARRAY =
            new Kind("a struct array", "Save one element of it, as in sys = NAME(1); save('model.mat', 'sys').");
    public static final Kind CELL = container("a cell array");
    public static final Kind OBJECT = container("an object");

    private static final String MODEL_OBJECT = "a MATLAB ";
    private static final String EXPRESSION = "an expression";

    /** What a statement of a script has set or may have changed. */
    public static Kind expression(long line, String statement) {
        String by = ", set or changed by " + Failures.quoted(statement.replace('\n', ' ')) + " in line " + line;
        return new Kind(EXPRESSION + by, "Quadrix runs no programs: write out the numbers, or start a remark with #.");
    }

    public static Kind of(String phrase) {
        return new Kind(phrase, "");
    }

    /** An object of a MATLAB class. The layout of the Control System Toolbox's models is not published. */
    public static Kind ofClass(String name) {
        String advice = "Save it readably with: [A, B, C, D, E] = " + (name.equals("sparss") ? "sparssdata" : "dssdata")
                + "(NAME); Ts = NAME.Ts; save('model.mat', 'A', 'B', 'C', 'D', 'E', 'Ts')";
        return name.matches("(id|gen|u|spar)?ss|tf|zpk") ? new Kind(MODEL_OBJECT + name + " object", advice) : OBJECT;
    }

    /** Whether this is a real matrix, or would be one if its script were run. */
    public boolean isNumeric() {
        return equals(MATRIX) || phrase.startsWith(EXPRESSION);
    }

    /** Whether this is a plant that MATLAB saved as an object. */
    public boolean isModelObject() {
        return phrase.startsWith(MODEL_OBJECT);
    }

    /** The advice as a sentence to append, or nothing. */
    public String adviceFor(String name) {
        return advice.isEmpty() ? "" : " " + advice.replace("NAME", Failures.printable(name));
    }

    private static Kind container(String phrase) {
        return new Kind(phrase, "Save the matrices inside it as variables of their own.");
    }
}
