package org.quadrix.host.command;

import java.io.PrintStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.quadrix.solve.InvalidInputException;

/**
 * The surroundings of one command.
 *
 * @param folder what relative file names start from
 * @param terminal whether a person is watching {@code err}
 */
record Session(Registry registry, PrintStream out, PrintStream err, Path folder, boolean terminal) {
    Path resolve(String name) {
        try {
            return folder.resolve(name);
        } catch (InvalidPathException failure) {
            throw new InvalidInputException("'" + name + "' is not a file name: " + failure.getReason() + ".", failure);
        }
    }
}
