package org.mpknap.cli;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mpknap.cli.Questions.Amount;
import org.mpknap.cli.Questions.Replanning;
import org.mpknap.formats.SavedPlan;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that put conditions on a solve, or ask more about its plan. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class WhatIfOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(names = "--force", paramLabel = "ID", description = "Accepts this item.")
  private List<String> forced = new ArrayList<>();

  @Option(names = "--forbid", paramLabel = "ID", description = "Declines this item.")
  private List<String> forbidden = new ArrayList<>();

  @Option(
      names = "--break-even",
      description = "Finds the reward at which each item would just be accepted.")
  private boolean breakEven;

  @Option(names = "--plans", paramLabel = "K", description = "Lists the K best choices of items.")
  private Integer plans;

  @Option(
      names = "--worth-of-supply",
      paramLabel = "PERIOD=AMOUNT",
      description =
          "Finds what this much more supply is worth, or less if negative. With products, write PRODUCT:PERIOD=AMOUNT.")
  private List<String> supplies = new ArrayList<>();

  @Option(
      names = "--worth-of-rule",
      paramLabel = "NAME=AMOUNT",
      description = "Finds what it is worth if a limit or rule is higher by this much.")
  private List<String> rules = new ArrayList<>();

  @Option(
      names = "--replan",
      paramLabel = "PLAN",
      description = "Continues this plan file or result JSON, and keeps its promises.")
  private Path earlier;

  @Option(
      names = "--first-period",
      paramLabel = "PERIOD",
      description = "With --replan, the first period that is not over. Default: the very first.")
  private String firstPeriod;

  @Option(
      names = "--change-cost",
      paramLabel = "COST",
      description =
          "With --replan, lets promises be broken, at this cost for each decision that changes. At 0 the earlier plan wins ties.")
  private BigDecimal changeCost;

  /** Returns these files and the earlier plan, which no output may replace either. */
  List<Path> filesWith(List<Path> files) {
    List<Path> all = new ArrayList<>(files);
    if (earlier != null) {
      all.add(earlier);
    }
    return all;
  }

  Questions questions() {
    if (plans != null && plans < 1) {
      throw mistake("--plans is " + plans + ". Give 1 or more.");
    }
    if (earlier == null && (firstPeriod != null || changeCost != null)) {
      throw mistake(
          "--first-period and --change-cost go with --replan. Name the earlier plan with that flag.");
    }
    if (changeCost != null && changeCost.signum() < 0) {
      throw mistake("--change-cost is " + changeCost + ". Give 0 or more.");
    }
    return new Questions(
        forced,
        forbidden,
        earlier == null ? null : new Replanning(SavedPlan.read(earlier), firstPeriod, changeCost),
        breakEven,
        plans == null ? 0 : plans,
        amounts("--worth-of-supply", supplies),
        amounts("--worth-of-rule", rules));
  }

  private List<Amount> amounts(String flag, List<String> texts) {
    List<Amount> amounts = new ArrayList<>();
    for (String text : texts) {
      int split = text.lastIndexOf('=');
      if (split < 1 || !text.substring(split + 1).matches("[-+]?(\\d+\\.?|\\.\\d)\\d*")) {
        throw mistake(
            "%s is \"%s\". Give %s, with a plain number such as 10 or -2.5."
                .formatted(flag, text, command.findOption(flag).paramLabel()));
      }
      amounts.add(new Amount(text.substring(0, split), new BigDecimal(text.substring(split + 1))));
    }
    return amounts;
  }

  private ParameterException mistake(String message) {
    return new ParameterException(command.commandLine(), message);
  }
}
