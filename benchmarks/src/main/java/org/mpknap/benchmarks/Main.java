package org.mpknap.benchmarks;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** Runs a {@link Suite}. */
@Command(
    name = "benchmarks/run",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    scope = ScopeType.INHERIT,
    subcommands = {
      PeerSuites.OrderBooks.class,
      PeerSuites.HeldOut.class,
      SideSuite.Limits.class,
      SideSuite.Rules.class,
      PublicSideSuite.class,
      MixedSuite.class,
      SlowSuite.class,
      AlternativesSuite.class,
      PeerSuites.Extension.class,
      PeerSuites.InFolders.class,
      PeerSuites.Generated.class,
      SweepSuite.class,
      ScaleSuite.class,
      SchemesSuite.class,
      OwnModelSuite.class,
      BreakEvenSuite.class,
      DevicesSuite.class,
      BaselineSuite.class,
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
