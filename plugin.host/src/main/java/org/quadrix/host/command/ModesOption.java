package org.quadrix.host.command;

import org.jspecify.annotations.Nullable;
import org.quadrix.control.Designer;
import org.quadrix.solve.InvalidInputException;
import picocli.CommandLine.Option;

/** The option that confines a structure's design to its lowest modes. */
final class ModesOption {
    @Option(
            names = "--modes",
            order = 45,
            paramLabel = "N",
            description = "With --second-order: design on the N lowest modes alone, and test the others for stability.")
    @Nullable
    Integer count;

    /** The designer that obeys it. */
    Designer confine(Designer designer, StructureOptions structure, boolean checking) {
        if (count == null) {
            return designer;
        }
        structure.requireFor("--modes", true);
        if (checking) {
            throw new InvalidInputException("--check judges an answer on the whole plant, so it takes no --modes.");
        }
        return designer.onLowestModes(count);
    }
}
