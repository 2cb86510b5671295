package org.quadrix.host.files.input;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.apache.commons.io.function.IOSupplier;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.LimitExceededException;

/** Words the failures of reading, and adds to each the place where it arose. */
public final class Failures {
    private static final String DAMAGED = "the file is damaged: %s. Save or copy it again.";
    private static final String TRUNCATED = "the file is truncated: %s. Save or copy it again.";
    private static final int QUOTED_LENGTH = 40;
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    private Failures() {}

    /** Runs a step, and turns whatever goes wrong into a typed failure that starts with {@code place}. */
    public static <T> T within(String place, IOSupplier<T> step) {
        try {
            return step.get();
        } catch (InvalidInputException failure) {
            throw new InvalidInputException(place + ": " + failure.getMessage(), failure);
        } catch (LimitExceededException failure) {
            throw new LimitExceededException(place + ": " + failure.getMessage(), failure);
        } catch (IOException failure) {
            throw new InvalidInputException(place + ": " + cause(failure), failure);
        } catch (OutOfMemoryError failure) {
            throw new LimitExceededException(place + ": reading it needs more than " + Limits.heapAdvice(), failure);
        }
    }

    public static InvalidInputException damaged(String cause) {
        return new InvalidInputException(DAMAGED.formatted(cause));
    }

    public static InvalidInputException truncated(String cause) {
        return new InvalidInputException(TRUNCATED.formatted(cause));
    }

    public static InvalidInputException atLine(long number, String cause) {
        return new InvalidInputException("line " + number + ": " + cause);
    }

    /** Text from a file, shortened and in quotes. */
    public static String quoted(String text) {
        return '"' + printable(text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text) + '"';
    }

    /** Text from a file, without the control characters that a terminal would obey. */
    public static String printable(String text) {
        return CONTROL.matcher(text).replaceAll("?");
    }

    private static String cause(IOException failure) {
        if (failure instanceof EOFException) {
            return TRUNCATED.formatted("it ends in the middle of its data");
        }
        if (failure instanceof ZipException) {
            return DAMAGED.formatted("its compressed data do not unpack (" + failure.getMessage() + ")");
        }
        if (failure instanceof NoSuchFileException) {
            return "no such file.";
        }
        if (failure instanceof AccessDeniedException) {
            return "no permission to read the file.";
        }
        return "the file cannot be read (" + failure.getMessage() + ").";
    }
}
