package org.mpknap.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.mpknap.formats.ClaimedResult;
import org.mpknap.formats.InputException;
import org.mpknap.formats.Problem;
import org.mpknap.formats.ResultJson;
import org.mpknap.validation.ResultCheck;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code mpknap check}: rechecks saved results, without any solver. */
@Command(name = "check", description = "Rechecks a saved result exactly, without a solver.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "FILE", description = "The instance that was solved.")
  private Path file;

  @Parameters(index = "1", paramLabel = "RESULT.json", description = "The output of solve --json.")
  private Path resultFile;

  @Mixin private InputOptions input;

  @Override
  public Integer call() {
    List<Problem> problems = input.read(file);
    List<ClaimedResult> claims = claimsAboutFile(ResultJson.read(resultFile));
    boolean allHold = true;
    for (int position = 0; position < claims.size(); position++) {
      allHold &= check(subject(problems, claims, position), claims.get(position));
    }
    if (ProductGroups.areSeveral(problems)) {
      allHold &= covers(problems, claims, allHold);
    }
    return allHold ? Mpknap.OK : Mpknap.FAILED_CHECK;
  }

  /** Products make one plan, which is whole only with one result for each. */
  private boolean covers(List<Problem> products, List<ClaimedResult> claims, boolean allHold) {
    PrintWriter out = spec.commandLine().getOut();
    List<Problem> checked =
        IntStream.range(0, claims.size()).mapToObj(at -> subject(products, claims, at)).toList();
    List<Problem> amiss =
        products.stream().filter(product -> Collections.frequency(checked, product) != 1).toList();
    for (Problem product : amiss) {
      out.printf(
          "%s: it has %s results, and needs one. Give check the same flags as solve.%n",
          product.title(), Collections.frequency(checked, product));
    }
    if (allHold && amiss.isEmpty() && claims.stream().allMatch(ClaimedResult::hasPlan)) {
      BigDecimal total =
          claims.stream().map(ClaimedResult::value).reduce(BigDecimal.ZERO, BigDecimal::add);
      out.printf(
          "%s: all %s products hold, and are worth %s in all.%n",
          file, products.size(), total.toPlainString());
    }
    return amiss.isEmpty();
  }

  /** One run may have solved several files. The results for the others are left out. */
  private List<ClaimedResult> claimsAboutFile(List<ClaimedResult> claims) {
    List<String> files = claims.stream().map(CheckCommand::fileOf).distinct().toList();
    if (files.size() == 1) {
      return claims;
    }
    String name = String.valueOf(file.getFileName());
    List<String> matches =
        files.contains(file.toString())
            ? List.of(file.toString())
            : files.stream().filter(f -> f.replaceFirst(".*[/\\\\]", "").equals(name)).toList();
    if (matches.size() != 1) {
      throw new InputException(
          "%s: it has results for %s files, and none is clearly %s. Name the file as solve did."
              .formatted(resultFile, files.size(), file));
    }
    return claims.stream().filter(claim -> fileOf(claim).equals(matches.get(0))).toList();
  }

  private static String fileOf(ClaimedResult claim) {
    return claim.file().orElse("");
  }

  /** Of several instances in a file, a result is about the one of its name or position. */
  private Problem subject(List<Problem> problems, List<ClaimedResult> claims, int position) {
    ClaimedResult claim = claims.get(position);
    List<Problem> named =
        problems.stream()
            .filter(p -> problems.size() == 1 || p.name().equals(claim.name()))
            .toList();
    if (named.size() == 1) {
      return named.get(0);
    }
    if (claims.size() != problems.size()) {
      throw new InputException(
          "%s: result %s does not name one of the %s instances in %s. Give it a \"name\"."
              .formatted(resultFile, position + 1, problems.size(), file));
    }
    return problems.get(position);
  }

  private boolean check(Problem problem, ClaimedResult claim) {
    PrintWriter out = spec.commandLine().getOut();
    ResultCheck check = ResultCheck.of(problem.rounded(), claim);
    if (!check.holds()) {
      out.println(problem.title() + ": the result is wrong.");
      check.violations().forEach(violation -> out.println("  " + violation));
      return false;
    }
    out.println(problem.title() + ": the result holds.");
    if (claim.status().equals("infeasible")) {
      out.println(
          claim.isConditional()
              ? "  The conflict names conditions that were put on the solve."
              : "  The conflict names limits and rules of the instance.");
      out.println(
          check.restsOnSearch()
              ? "  That no plan keeps them rests on the search."
              : "  Enumeration confirms that no plan keeps them.");
      return true;
    }
    if (claim.hasPlan()) {
      out.printf(
          "  The plan is feasible and worth %s%s.%n",
          problem.rounded().isExact() ? "" : "at least ", claim.value().toPlainString());
      out.printf("  The status %s agrees with the value and the bound.%n", claim.status());
    } else {
      out.println("  It has no plan, and does not say whether there is one.");
    }
    String bound = claim.bound().toPlainString();
    if (claim.isConditional()) {
      out.printf(
          "  The bound %s is for plans under the result's conditions, and rests on the search.%n",
          bound);
    } else if (check.restsOnSearch()) {
      out.printf(
          "  The optimum is certified to be at most %s. The tighter bound %s rests on the search.%n",
          check.certifiedBound().toPlainString(), bound);
    } else {
      out.printf("  The bound %s is certified.%n", bound);
    }
    return true;
  }
}
