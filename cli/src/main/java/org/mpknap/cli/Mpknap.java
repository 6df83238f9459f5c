package org.mpknap.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code mpknap} command. */
@Command(
    name = "mpknap",
    description = "Solves multiperiod knapsack problems, with a proven bound.",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Mpknap.Version.class,
    abbreviateSynopsis = true,
    sortOptions = false)
public final class Mpknap {
  static final int OK = 0;
  static final int FAILED_CHECK = 1;
  static final int BAD_INPUT = 2;
  static final int NO_PLAN = 3;
  static final int BUG = 70;
  static final int INTERRUPTED = 130;

  private static final List<String> COMMANDS =
      List.of("solve", "start", "check", "verify", "export", "generate", "algorithms");

  private Mpknap() {}

  /** Runs the command, and exits with its code. */
  public static void main(String[] args) {
    // picocli would load java.sql and java.time for converters that no flag needs.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    PrintWriter out = new StandardOutput(new FileOutputStream(FileDescriptor.out), false);
    PrintWriter err = new StandardOutput(new FileOutputStream(FileDescriptor.err), true);
    System.exit(run(out, err, args));
  }

  /** Runs the command, and returns its exit code. */
  static int run(PrintWriter out, PrintWriter err, String... args) {
    int code;
    try {
      code = commandLine(args).setOut(out).setErr(err).execute(args);
    } catch (OutOfMemoryError e) {
      code = report(e, err);
    }
    if (out.checkError() && code == OK) {
      err.println("error: " + StandardOutput.explainFailure(out));
      code = BAD_INPUT;
    }
    err.flush();
    return code;
  }

  private static CommandLine commandLine(String[] args) {
    CommandLine line = new CommandLine(new Mpknap());
    // Each command's model takes time to build, so only the one that runs gets one.
    boolean named = args.length > 0 && COMMANDS.contains(args[0]);
    for (String name : named ? List.of(args[0]) : COMMANDS) {
      line.addSubcommand(command(name));
    }
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .registerConverter(BigDecimal.class, Mpknap::decimal)
        .registerConverter(Charset.class, Mpknap::charset)
        .setParameterExceptionHandler((e, given) -> reportUsage(e))
        .setExecutionExceptionHandler((e, command, parsed) -> report(e, command.getErr()));
  }

  private static Object command(String name) {
    return switch (name) {
      case "solve" -> new SolveCommand();
      case "start" -> new StartCommand();
      case "check" -> new CheckCommand();
      case "verify" -> new VerifyCommand();
      case "export" -> new ExportCommand();
      case "generate" -> new GenerateCommand();
      default -> new AlgorithmsCommand();
    };
  }

  private static BigDecimal decimal(String text) {
    try {
      return new BigDecimal(text);
    } catch (NumberFormatException e) {
      throw new TypeConversionException("'" + text + "' is not a number such as 1250 or 0.5");
    }
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException("'" + name + "' is not an encoding such as windows-1251");
    }
  }

  private static int reportUsage(ParameterException mistake) {
    CommandLine command = mistake.getCommandLine();
    PrintWriter err = command.getErr();
    err.println("error: " + mistake.getMessage());
    UnmatchedArgumentException.printSuggestions(mistake, err);
    if (command.getParent() == null) {
      command.usage(err);
    } else {
      err.println("See " + command.getCommandSpec().qualifiedName() + " --help.");
    }
    return BAD_INPUT;
  }

  private static int report(Throwable failure, PrintWriter err) {
    Optional<String> explanation = Failures.explain(failure);
    if (explanation.isPresent()) {
      err.println("error: " + explanation.get());
      return BAD_INPUT;
    }
    err.println("error: This is a bug in mpknap. Please report it with the input and these lines.");
    failure.printStackTrace(err);
    return BUG;
  }

  /** Takes the version from the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Mpknap.class.getPackage().getImplementationVersion();
      return new String[] {"mpknap " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
