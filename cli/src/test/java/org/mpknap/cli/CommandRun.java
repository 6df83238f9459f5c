package org.mpknap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.base.Splitter;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.mpknap.formats.ClaimedResult;
import org.mpknap.formats.ResultJson;

/** What one run of the command line, within this JVM, returned and printed. */
record CommandRun(int code, String out, String err) {
  static CommandRun mpknap(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Stream.of(args).map(Object::toString).toArray(String[]::new);
    int code = Mpknap.run(new PrintWriter(out), new PrintWriter(err), words);
    return new CommandRun(code, out.toString(), err.toString());
  }

  /** Runs a line whose words have single spaces between them. */
  static CommandRun ofLine(String line) {
    return mpknap(Splitter.on(' ').omitEmptyStrings().splitToList(line).toArray());
  }

  /** Returns the words that start the command line in a JVM of its own. */
  static List<String> inNewJvm(String... args) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    return Stream.concat(
            Stream.of(java, "-XX:TieredStopAtLevel=1", "-cp", classPath, Mpknap.class.getName()),
            Stream.of(args))
        .toList();
  }

  /** Skips the test where there is no Python. */
  static void assumePython() {
    assumeTrue(
        Splitter.on(File.pathSeparator)
            .splitToStream(System.getenv("PATH"))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, "python3"))),
        "python3 is not on the PATH.");
  }

  /** Returns this run, having checked that it ended well. */
  CommandRun succeeded() {
    assertThat(code).as(err).isZero();
    return this;
  }

  /** Returns the first result that {@code --json} printed. */
  ClaimedResult result() {
    return ResultJson.parse(succeeded().out).get(0);
  }

  /** Returns what a reader sees of a report, with one space wherever there was markup. */
  static String wordsOf(Path report) throws IOException {
    String page = Files.readString(report);
    String main = page.substring(page.indexOf("<main>"), page.indexOf("</main>"));
    return main.replaceAll("<script[^<]*</script>", "").replaceAll("(<[^>]*> ?)+", " ");
  }
}
