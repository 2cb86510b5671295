package org.quadrix.host.files;

import java.util.List;
import org.quadrix.host.files.input.Catalog;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/**
 * A matrix that was read.
 *
 * @param source FILE:VARIABLE, or the file if it has no names
 * @param notices what the reader left out or doubted, each a sentence that starts with the source
 */
public record Found(Matrix matrix, String source, List<String> notices) {
    static Found in(Catalog catalog, String file, String name) {
        String source = name.equals(Catalog.UNNAMED) ? file : file + ":" + name;
        Matrix matrix = catalog.matrices().get(name);
        if (matrix == null) {
            throw new InvalidInputException(file + " changed while it was being read.");
        }
        return new Found(
                matrix,
                source,
                catalog.notices(name).stream()
                        .map(notice -> source + ": " + notice)
                        .toList());
    }
}
