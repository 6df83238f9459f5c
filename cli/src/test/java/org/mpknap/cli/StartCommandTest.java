package org.mpknap.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.mpknap.cli.CommandRun.mpknap;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The optima of these small models come from enumeration. */
class StartCommandTest {
  /** Of a (10, 6), b (7, 5) and c (6, 5), the last two fill the capacity of 10 best. */
  private static final String MODEL =
      """
      NAME bids
      ROWS
       N cost
       L cap
      COLUMNS
       m 'MARKER' 'INTORG'
       a cost -10 cap 6
       b cost -7 cap 5
       c cost -6 cap 5
       m 'MARKER' 'INTEND'
      RHS
       rhs cap 10
      BOUNDS
       UP bnd a 1
       UP bnd b 1
       UP bnd c 1
      ENDATA
      """;

  private static final String MAXIMISED = MODEL.replace("cost -", "cost ");

  private static final String FIXED =
      """
      NAME          two words
      OBJSENSE    MAX
      ROWS
       N  gain
       L  the cap
      COLUMNS
          MARKER                 'MARKER'                 'INTORG'
          bid a     gain                10   the cap              6
          bid b     gain                 7   the cap              5
          bid c     gain                 6   the cap              5
          MARKER                 'MARKER'                 'INTEND'
      RHS
                    the cap             10
      BOUNDS
       UP           bid a                1
      ENDATA
      """;

  @TempDir Path folder;

  static Stream<Arguments> dialects() {
    return Stream.of(
        arguments(-13, MODEL),
        arguments(-13, "\uFEFF" + MODEL.replace("\n", "\r\n")),
        arguments(-13, MODEL.replace("\n", "\r").replace(' ', '\t')),
        arguments(-13, MODEL.replace(" bnd", "").replace(" rhs", "")),
        arguments(-13, MODEL.replace("cap 10", "cap 1.0D+1")),
        arguments(
            -13, MODEL.replace(" L cap", " N note\n L cap").replace("cap 6", "cap 6\n a note -99")),
        arguments(-13, MODEL.replaceAll(" UP.*\n", "")),
        arguments(13, FIXED),
        arguments(13, MAXIMISED.replace("ROWS", "OBJSENSE\n    MAX\nROWS")),
        arguments(13, MAXIMISED.replace("ROWS", "OBJSENSE\nMAXIMIZE\nROWS")),
        arguments(13, "OBJSENSE MAX\n" + MAXIMISED),
        arguments(13, "*SENSE:Maximize\n" + MAXIMISED),
        arguments(-113, MODEL.replace("cap 10", "cap 10 cost 100")),
        arguments(-23, MODEL.replace("cap 10", "cap 1e30")),
        arguments(-14, MODEL.replace("UP bnd b 1", "UP bnd b 1e30")),
        arguments(-14, MODEL.replace("UP bnd b 1", "LO bnd b 0")),
        arguments(-13, MODEL.replace("UP bnd b 1", "UI bnd b 1\n LI bnd b 0")),
        arguments(
            -17,
            MODEL
                .replace("UP bnd c 1", "UP bnd c -1\n LO bnd c -1")
                .replace("b 1", "b 3")
                .replace("c cost -6", "c cost -4")),
        arguments(6, MAXIMISED.replace("BOUNDS", "RANGES\n r cap 5\nBOUNDS")),
        arguments(10, MAXIMISED.replace("RHS", "RANGES\n r cap -4\nRHS").replace("L cap", "E cap")),
        arguments(
            -17, MODEL.replace("BOUNDS", "RANGES\n r cap 1\nBOUNDS").replace("L cap", "G cap")),
        arguments(-17, MODEL.replace("ENDATA", "INDICATORS\n IF cap c 1\nENDATA")));
  }

  @ParameterizedTest
  @MethodSource("dialects")
  void everyDialectIsReadAsItIsMeant(int optimum, String model) throws IOException {
    assertThat(start(model).succeeded().out())
        .contains("\"status\":\"within-epsilon\",\"value\":" + optimum + ",\"bound\":");
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("line 16: the file ends without ENDATA", MODEL.replace("ENDATA\n", "")),
        arguments("line 7: there is no row \"cup\"", MODEL.replace("cap 6", "cup 6")),
        arguments("line 7: \"6,5\" is not a number", MODEL.replace("cap 6", "cap 6,5")),
        arguments("line 7: \"NaN\" is not a number", MODEL.replace("cap 6", "cap NaN")),
        arguments("line 7: a line of COLUMNS", MODEL.replace("cap 6", "cap")),
        arguments("line 7: \"a\" has a second value", MODEL.replace("cap 6", "cost 6")),
        arguments("line 7: \"1e30\" is too large", MODEL.replace("cap 6", "cap 1e30")),
        arguments("line 9: there is already a column", MODEL.replace(" c cost", " a cost")),
        arguments("line 4: there is already a row", MODEL.replace("L cap", "L cost")),
        arguments("line 4: \"X\" is no type", MODEL.replace("L cap", "X cap")),
        arguments("line 10: the next marker", MODEL.replace("INTEND", "SOSORG")),
        arguments("line 12: the row \"cap\" is in RHS", MODEL.replace("cap 10", "cap 10 cap 9")),
        arguments("line 12: \"cap\" follows", MODEL.replace(" rhs", "RHS")),
        arguments("line 15: there is no column \"B\"", MODEL.replace("bnd b", "bnd B")),
        arguments("line 15: BOUNDS has a second vector", MODEL.replace("bnd b", "other b")),
        arguments("line 15: \"b\" has a negative upper", MODEL.replace("b 1", "b -1")),
        arguments("line 15: bounds of type \"SC\"", MODEL.replace("UP bnd b", "SC bnd b")),
        arguments(
            "line 18: the section \"QUADOBJ\"", MODEL.replace("ENDATA", "QUADOBJ\n a a 1\nENDATA")),
        arguments("line 1: \"Maximize\" does not begin an MPS file", "Maximize\n x\nEnd\n"),
        arguments(
            "line 15: there is no column \"bid z\"",
            FIXED.replace("  bid a        ", "  bid z        ")),
        arguments("it is empty", ""));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aMalformedFileGetsItsLineAndCause(String message, String model) throws IOException {
    CommandRun run = start(model);

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(run.out()).contains("\"error\":");
    assertThat(folder.resolve("start.sol")).doesNotExist();
  }

  @Test
  void theStartHasTheBytesOfTheModelsOwnNames() throws IOException {
    for (Charset encoding : List.of(UTF_8, ISO_8859_1)) {
      start(MODEL.replace(" b ", " voilà[1,2] ").getBytes(encoding)).succeeded();

      assertThat(folder.resolve("start.sol"))
          .content(encoding)
          .isEqualTo("objective value: -13\na 0\nvoilà[1,2] 1\nc 1\n");
    }
    assertThat(start(MODEL.getBytes(UTF_16)).err()).contains("UTF-16");
  }

  @Test
  void whatSolversReadDifferentlyIsWarnedOf() throws IOException {
    Path model = Files.writeString(folder.resolve("fixed.mps"), FIXED);
    CommandRun run = mpknap("start", model, "--output", folder.resolve("start.cbc")).succeeded();

    assertThat(run.err()).contains("as binary: \"bid b\", \"bid c\"", "blanks", "wrong sign");
    assertThat(run.out()).contains("maximised", "Value      13", "for CBC");
    assertThat(folder.resolve("start.cbc")).content().endsWith("0 bida 0\n1 bidb 1\n2 bidc 1\n");
  }

  @Test
  void gzipIsReadUnlessItIsCutOff() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(MODEL.getBytes(UTF_8));
    }

    assertThat(start(packed.toByteArray()).out()).contains("\"value\":-13,");
    assertThat(start(Arrays.copyOf(packed.toByteArray(), 60)).err()).contains("cut off");
  }

  @Test
  void withoutAStartNothingIsWrittenAndTheCodeIs3() throws IOException {
    CommandRun infeasible = start(MODEL.replace("cap 10", "cap -1"));
    CommandRun unbounded = start(MODEL.replace("RHS", " free cost -1\nRHS"));

    assertThat(infeasible.out()).contains("\"infeasible\",\"value\":null,\"bound\":null");
    assertThat(unbounded.out()).contains("\"unbounded\",\"value\":null,\"bound\":null");
    assertThat(List.of(infeasible.code(), unbounded.code())).containsOnly(3);
    assertThat(folder.resolve("start.sol")).doesNotExist();
  }

  @Test
  void theModelIsNeverOverwritten() throws IOException {
    Path model = Files.writeString(folder.resolve("model.sol"), MODEL);

    assertThat(mpknap("start", model, "--output", model).err()).contains("this is an input");
    assertThat(model).hasContent(MODEL);
  }

  @Test
  void anExportedModelStartsAtTheOptimumAndSolveSaysSo() {
    Path model = folder.resolve("bids.mps");
    mpknap("export", "../examples/bids.json", "--output", model).succeeded();

    assertThat(mpknap("start", model, "--epsilon", 0).out()).contains("Value      -21460\n");
    assertThat(mpknap("solve", model).err()).contains("mpknap start");
  }

  @Test
  void withoutOrToolsTheCommandSaysWhatIsMissing() throws Exception {
    List<String> command = new ArrayList<>(CommandRun.inNewJvm("start", "model.mps"));
    int classPath = command.indexOf("-cp") + 1;
    command.set(
        classPath,
        Stream.of(command.get(classPath).split(File.pathSeparator))
            .filter(
                jar ->
                    !Path.of(jar)
                        .toString()
                        .contains("com" + File.separator + "google" + File.separator + "ortools"))
            .collect(Collectors.joining(File.pathSeparator)));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();

    assertThat(process.getInputStream()).asString(UTF_8).contains("Use the full archive");
    assertThat(process.waitFor()).isEqualTo(2);
  }

  private CommandRun start(String model) throws IOException {
    return start(model.getBytes(UTF_8));
  }

  private CommandRun start(byte[] model) throws IOException {
    Path file = Files.write(folder.resolve("model.mps"), model);
    return mpknap("start", file, "--output", folder.resolve("start.sol"), "--json");
  }
}
