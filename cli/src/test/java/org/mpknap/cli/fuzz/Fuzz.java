package org.mpknap.cli.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs Jazzer on each {@link Target} in turn, and is the class that Jazzer calls back. */
public final class Fuzz {
  /**
   * These cost time, or steer inputs towards addresses and commands, which no reader uses. The hook
   * that forbids network connections stays on.
   */
  private static final String UNUSED_HOOKS =
      Stream.of(
              "ClojureLangHooks",
              "Deserialization",
              "ExpressionLanguageInjection",
              "FilePathTraversal",
              "LdapInjection",
              "NamingContextLookup",
              "OsCommandInjection",
              "ReflectiveCall",
              "RegexInjection",
              "RegexRoadblocks",
              "ScriptEngineInjection",
              "SqlInjection",
              "TemplateInjection",
              "UnsafeSanitizer",
              "XPathInjection",
              "XmlParserSsrfGuidance")
          .map(hook -> "com.code_intelligence.jazzer.sanitizers." + hook)
          .collect(joining(File.pathSeparator));

  private static Target target;
  private static Path scratch;

  private Fuzz() {}

  /**
   * Exits with 1 if anything is found.
   *
   * @param args the folder to work in, the seconds for each target, and {@code all} or a list of
   *     targets
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    List<Target> targets =
        args[2].equals("all")
            ? List.of(Target.values())
            : Stream.of(args[2].split(",", -1)).map(Target::labelled).toList();
    List<String> failed = new ArrayList<>();
    for (Target each : targets) {
      if (!survives(each, Path.of(args[0], each.label()), Integer.parseInt(args[1]))) {
        failed.add(each.label());
      }
    }
    System.out.println(failed.isEmpty() ? "Nothing found." : "See " + failed + " in " + args[0]);
    System.exit(failed.isEmpty() ? 0 : 1);
  }

  private static boolean survives(Target each, Path folder, int seconds)
      throws IOException, InterruptedException {
    Path corpus = Files.createDirectories(folder.resolve("corpus"));
    List<byte[]> seeds = Seeds.of(each, Files.createDirectories(folder.resolve("scratch")));
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(corpus.resolve("seed-" + i), seeds.get(i));
    }
    Path log = folder.resolve("log.txt");
    int code =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1", // A short run would spend its time compiling.
                "-XX:-OmitStackTraceInFastThrow",
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + Fuzz.class.getName(),
                "--target_args=" + each.label(),
                "--instrumentation_includes=org.mpknap.**" + File.pathSeparator + "org.dhatim.**",
                "--disabled_hooks=" + UNUSED_HOOKS,
                "--keep_going=10",
                "-max_total_time=" + seconds,
                "-timeout=10",
                "-print_final_stats=1",
                "corpus")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start()
            .waitFor();
    List<String> lines = Files.readAllLines(log, ISO_8859_1);
    List<String> findings = lines.stream().filter(line -> line.startsWith("== Java")).toList();
    String runs =
        lines.stream().filter(line -> line.startsWith("Done ")).findAny().orElse("Ended early");
    System.out.printf("%s: %s, %s findings%n", each.label(), runs, findings.size());
    findings.forEach(System.out::println);
    return code == 0 && findings.isEmpty();
  }

  /** Called by Jazzer once, with the target's label. */
  public static void fuzzerInitialize(String[] args) throws IOException {
    target = Target.labelled(args[0]);
    scratch = Files.createDirectories(Path.of("scratch"));
    // Jazzer instruments each class as it loads, which would use up the first input's time limit
    // and much of the run.
    for (byte[] seed : Seeds.of(target, scratch)) {
      target.accepts(seed, scratch);
    }
  }

  /** Called by Jazzer for each input. Whatever this throws is a finding. */
  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    target.accepts(bytes, scratch);
  }
}
