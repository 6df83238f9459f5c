package org.mpknap.cli;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mpknap.formats.InputException;
import org.mpknap.formats.InstanceJson;
import org.mpknap.validation.Verdict;

/** Saves the instances that {@code verify} made and found telling. None is ever replaced. */
final class Counterexamples {
  /** A verdict, the file with its instance, and the command that gives the verdict again. */
  record Saved(Verdict verdict, Path file, String command) {}

  private final Path folder;
  private final long seed;
  private final List<String> programFlags;

  Counterexamples(Path folder, long seed, List<String> programFlags) {
    if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new InputException(
          "--output \"" + folder + "\" is no folder that can be written. Name one.");
    }
    this.folder = folder;
    this.seed = seed;
    this.programFlags = programFlags;
  }

  Saved save(Verdict verdict) {
    String stem =
        "%s-%s-%s"
            .formatted(
                verdict.outcome() == Verdict.Outcome.BROKEN ? "counterexample" : "worst-case",
                verdict.algorithm().replaceAll("\\W", "-"),
                seed);
    Path file = folder.resolve(stem + ".json");
    for (int copy = 2; Files.exists(file); copy++) {
      file = folder.resolve(stem + "." + copy + ".json");
    }
    InstanceJson.write(verdict.instance(), file);
    return new Saved(verdict, file, command(verdict, file));
  }

  private String command(Verdict verdict, Path file) {
    List<String> words = new ArrayList<>(List.of("mpknap", "verify", file.toString()));
    boolean isProgram = !programFlags.isEmpty() && verdict.algorithm().equals(ExternalSolver.NAME);
    words.addAll(isProgram ? programFlags : List.of("--algorithm", verdict.algorithm()));
    verdict
        .options()
        .epsilon()
        .ifPresent(
            epsilon ->
                words.addAll(List.of("--epsilon", VerdictText.plain(BigDecimal.valueOf(epsilon)))));
    return String.join(" ", words.stream().map(Counterexamples::forShell).toList());
  }

  private static String forShell(String word) {
    return word.matches("[\\w./+=:-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
