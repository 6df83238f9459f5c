package org.mpknap.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.mpknap.formats.InputException;
import org.mpknap.formats.OutputFile;
import org.mpknap.formats.Problem;
import org.mpknap.formats.SavedPlan;

/** Saves a user's edits in a plan file that is about to be replaced. */
final class EditedPlans {
  private static final int MOST_EDITS = 3;

  private EditedPlans() {}

  /** Copies the file to a new name and says so, if it is a plan that has been edited. */
  static void keepCopy(Path plan, List<Problem> products, List<Path> inputs, PrintWriter err)
      throws IOException {
    List<String> edits = Files.isRegularFile(plan) ? edits(plan, products) : List.of();
    if (edits.isEmpty()) {
      return;
    }
    String name = String.valueOf(plan.getFileName());
    int dot = name.lastIndexOf('.');
    Path copy = plan;
    for (int count = 1; Files.exists(copy); count++) {
      copy =
          plan.resolveSibling(
              name.substring(0, dot)
                  + ".edited"
                  + (count == 1 ? "" : "-" + count)
                  + name.substring(dot));
    }
    OutputFile.of(copy, inputs).write(out -> Files.copy(plan, out));
    err.println(
        TextTable.harmless(
            "warning: %s seems to have been edited (%s), so it is kept as %s."
                .formatted(
                    plan, TextTable.abridged(edits.stream(), edits.size(), MOST_EDITS), copy)));
  }

  private static List<String> edits(Path plan, List<Problem> products) throws IOException {
    Path bids = Path.of(products.get(0).file());
    // Cells that differ from newer bids are news, not edits.
    boolean isNewer =
        Files.exists(bids)
            && Files.getLastModifiedTime(plan).compareTo(Files.getLastModifiedTime(bids)) > 0;
    try {
      return SavedPlan.read(plan).edits(products, isNewer);
    } catch (InputException noPlan) {
      return List.of();
    }
  }
}
