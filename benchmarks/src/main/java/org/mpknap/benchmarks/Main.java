package org.mpknap.benchmarks;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/**
 * Runs a suite. Each is a picocli command that prints Markdown to standard output and progress to
 * standard error, and fails if an answer of ours is wrong.
 */
@Command(
    name = "benchmarks/run",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    scope = ScopeType.INHERIT,
    subcommands = {
      PeerSuites.HeldOut.class,
      PeerSuites.Kplib.class,
      PeerSuites.Jooken.class,
      PeerSuites.OrderBooks.class,
      PeerSuites.Generated.class,
      SideSuite.class,
      ExtensionSuite.class,
      SweepSuite.class,
      TailSuite.class,
      ScaleSuite.class,
      StartUpSuite.class,
      SchemesSuite.class,
      BaselineSuite.class,
      OwnModelSuite.class,
    })
public final class Main {
  private Main() {}

  /** Runs the suite that the first argument names. */
  public static void main(String[] args) {
    System.exit(new CommandLine(new Main()).setExecutionStrategy(Main::run).execute(args));
  }

  private static int run(ParseResult parsed) {
    Integer helped = CommandLine.executeHelpRequest(parsed);
    if (helped != null) {
      return helped;
    }
    if (parsed.hasSubcommand()) {
      System.out.println("Machine: " + Machine.description() + "\n");
    }
    return new CommandLine.RunLast().execute(parsed);
  }
}
