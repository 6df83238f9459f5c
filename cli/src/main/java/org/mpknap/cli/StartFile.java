package org.mpknap.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mpknap.formats.InputException;
import org.mpknap.formats.OutputFile;
import org.mpknap.formats.StartFormat;

/** The file that takes the start for a user's model. */
record StartFile(Path path, OutputFile file, StartFormat format) {
  /** Why CBC must not be given a start for a model that it maximises. */
  static final String CBC_SIGN =
      "CBC gives a start the wrong sign when it maximises, and can then call a poor one optimal.";

  /** Checks the name and the place, before any work is done. */
  StartFile(Path path, Path model) {
    this(path, OutputFile.of(path, List.of(model)), StartFormat.of(path));
  }

  static String solverOf(StartFormat format) {
    return switch (format) {
      case CBC, SCIP -> format.name();
      case HIGHS -> "HiGHS";
      case GUROBI -> "Gurobi";
    };
  }

  /** Writes the names with the bytes that they have in the model. */
  void write(List<String> names, double[] values, double objective) {
    Map<String, Double> byName = new LinkedHashMap<>();
    for (int column = 0; column < values.length; column++) {
      if (byName.put(spelling(names.get(column)), values[column]) != null) {
        throw new InputException(
            "%s: %s cannot tell the column %s from another, because of blanks. Rename it."
                .formatted(path, solverOf(format), MpsLine.quote(names.get(column))));
      }
    }
    file.write(
        bytes -> {
          Writer out = new OutputStreamWriter(bytes, ISO_8859_1);
          format.write(byName, objective, out);
          out.flush();
        });
  }

  /** CBC drops the blanks of a name when it reads fixed MPS. */
  private String spelling(String name) {
    return name.replace(" ", format == StartFormat.CBC ? "" : "_");
  }
}
