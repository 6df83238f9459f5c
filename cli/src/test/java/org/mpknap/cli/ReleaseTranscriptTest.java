package org.mpknap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.common.base.Splitter;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds today's code to what {@code .ci/record} saved of each release: its API, and its commands on
 * the files that it read and wrote.
 *
 * <p>A transcript gives each command after a dollar sign, then any JSON that the release printed,
 * then its exit code. The shared folder {@code given} has the inputs, and the release's folder
 * {@code written} the outputs.
 */
@ParameterizedClass
@MethodSource("versions")
class ReleaseTranscriptTest {
  private static final Path RELEASES = Path.of("src/test/resources/releases");
  private static final Set<String> OUTPUT_FLAGS = Set.of("--output", "-o", "--report", "--start");

  private record Command(String line, List<String> json, int exitCode) {}

  @Parameter String version;
  @TempDir Path folder;

  static List<String> versions() throws IOException {
    try (Stream<Path> folders = Files.list(RELEASES)) {
      return folders
          .map(each -> each.getFileName().toString())
          .filter(name -> !name.equals("given"))
          .sorted()
          .toList();
    }
  }

  @Test
  void thePublicApiIsKept() throws Exception {
    List<String> released = Files.readAllLines(saved("api.txt"));

    assertThat(released).isNotEmpty();
    assertThat(String.join("\n", ApiListing.breaks(released, ApiListing.ofClassPath())))
        .as("Breaks of the API of %s", version)
        .isEmpty();
  }

  /** The transcripts try each flag, but a flag that commands share with only one of them. */
  @Test
  void eachCommandKeepsItsFlags() throws IOException {
    List<String> commands = Files.readAllLines(saved("flags.txt"));

    assertThat(commands).isNotEmpty();
    for (String command : commands) {
      List<String> words = Splitter.on(' ').splitToList(command);
      StringWriter help = new StringWriter();
      Mpknap.run(new PrintWriter(help), new PrintWriter(help), words.get(0), "--help");
      assertThat(Splitter.onPattern("[\\s=]+").split(help.toString()))
          .as("The help of %s", words.get(0))
          .containsAll(words);
    }
  }

  @TestFactory
  Stream<DynamicTest> exactAnswersKeepTheirValues() throws IOException {
    return replay("values.txt", ReleasedOutput.VALUES);
  }

  @TestFactory
  Stream<DynamicTest> otherAnswersKeepTheirFields() throws IOException {
    return replay("fields.txt", ReleasedOutput.FIELDS);
  }

  private Path saved(String name) {
    return RELEASES.resolve(version).resolve(name);
  }

  private void copyTheFilesOfTheRelease() throws IOException {
    for (Path original : List.of(RELEASES.resolve("given"), saved("written"))) {
      Path copy = Files.createDirectory(folder.resolve(original.getFileName()));
      try (Stream<Path> files = Files.list(original)) {
        for (Path file : files.toList()) {
          Files.copy(file, copy.resolve(file.getFileName()));
        }
      }
    }
    Files.createDirectory(folder.resolve("rewritten"));
  }

  private Stream<DynamicTest> replay(String transcript, ReleasedOutput held) throws IOException {
    copyTheFilesOfTheRelease();
    List<Command> commands = new ArrayList<>();
    String command = "";
    List<String> json = new ArrayList<>();
    for (String line : Files.readAllLines(saved(transcript))) {
      if (line.startsWith("$ ")) {
        command = line.substring(2);
        json = new ArrayList<>();
      } else if (line.startsWith("exit ")) {
        commands.add(new Command(command, json, Integer.parseInt(line.substring(5))));
      } else if (!line.startsWith("# ")) {
        json.add(line);
      }
    }
    assertThat(commands).isNotEmpty();
    return commands.stream().map(each -> dynamicTest(each.line(), () -> run(each, held)));
  }

  private void run(Command command, ReleasedOutput held) throws IOException {
    List<String> arguments = new ArrayList<>();
    List<String> outputs = new ArrayList<>();
    String previous = "";
    for (String word : Splitter.on(' ').split(command.line())) {
      if (OUTPUT_FLAGS.contains(previous) && word.startsWith("written/")) {
        outputs.add(word);
        arguments.add(rewritten(word).toString());
      } else {
        arguments.add(word.matches("(given|written).*") ? folder.resolve(word).toString() : word);
      }
      previous = word;
    }
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();

    int exitCode =
        Mpknap.run(new PrintWriter(out), new PrintWriter(err), arguments.toArray(String[]::new));

    String place = version + ": " + command.line();
    assertThat(exitCode).as("%s: %s%s", place, out, err).isEqualTo(command.exitCode());
    if (!command.json().isEmpty()) {
      String released = String.join("\n", command.json());
      held.assertJsonKept(place, released, withRelativePaths(out.toString()));
    }
    for (String output : outputs) {
      Path released = folder.resolve(output);
      assertThat(rewritten(output)).isNotEmptyFile();
      if (output.endsWith(".json")) {
        String written = withRelativePaths(Files.readString(rewritten(output)));
        held.assertJsonKept(place, Files.readString(released), written);
      } else if (output.matches(".*\\.(csv|tsv|xlsx)")) {
        ReleasedOutput.assertColumnsKept(place, released, rewritten(output));
      }
    }
  }

  /** Today's output goes beside that of the release, which later commands still have to read. */
  private Path rewritten(String output) {
    return folder.resolve("re" + output);
  }

  private String withRelativePaths(String json) {
    String slashed = File.separatorChar == '/' ? json : json.replace("\\\\", "/");
    return slashed.replace(folder.toString().replace(File.separatorChar, '/') + "/", "");
  }
}
