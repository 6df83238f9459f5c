package org.mpknap.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.mpknap.formats.InputException;
import org.mpknap.formats.OutputFile;
import org.mpknap.formats.SavedPlan;

/**
 * Saves a user's edits in a plan file that is about to be replaced.
 *
 * <p>Its cells cannot tell an edit from news in the bids, and CSV has no place for a checksum. So a
 * plan's modification time gets a fixed fraction of a second, which any later save removes. A plan
 * that has lost this mark in some other way only costs a needless copy.
 */
final class EditedPlans {
  /** In whole microseconds, which the usual file systems keep. */
  private static final int MARK_NANOS = 17_203_000;

  private EditedPlans() {}

  /** Marks a plan that has just been written as unedited. */
  static void mark(Path plan) {
    try {
      Instant written = Files.getLastModifiedTime(plan).toInstant();
      Instant second = written.minusNanos(MARK_NANOS).truncatedTo(ChronoUnit.SECONDS);
      Files.setLastModifiedTime(plan, FileTime.from(second.plusNanos(MARK_NANOS)));
    } catch (IOException refused) {
      // Without the mark, the next run keeps a copy.
    }
  }

  /** Copies the file to a new name and says so, if it is a plan that has been saved since. */
  static void keepCopy(Path plan, List<Path> inputs, PrintWriter err) throws IOException {
    if (!Files.isRegularFile(plan)
        || Files.getLastModifiedTime(plan).toInstant().get(ChronoField.NANO_OF_SECOND) == MARK_NANOS
        || !isPlan(plan)) {
      return;
    }
    String name = String.valueOf(plan.getFileName());
    int dot = name.lastIndexOf('.');
    Path copy = plan;
    for (int count = 1; Files.exists(copy); count++) {
      String suffix = count == 1 ? ".edited" : ".edited-" + count;
      copy = plan.resolveSibling(name.substring(0, dot) + suffix + name.substring(dot));
    }
    OutputFile.of(copy, inputs).write(out -> Files.copy(plan, out));
    err.println(
        TextTable.harmless(
            "warning: %s may have been edited since it was written, so it is kept as %s."
                .formatted(plan, copy)));
  }

  private static boolean isPlan(Path file) {
    try {
      var unused = SavedPlan.read(file);
      return true;
    } catch (InputException other) {
      return false;
    }
  }
}
