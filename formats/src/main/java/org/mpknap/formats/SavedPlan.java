package org.mpknap.formats;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.whatif.EarlierPlan;

/**
 * A plan file or result JSON that mpknap wrote, and that its owner may have edited since.
 * Immutable.
 *
 * <pre>{@code
 * EarlierPlan earlier = SavedPlan.read(Path.of("plan.xlsx")).planFor(problem, 3, System.err::println);
 * Answers answers = WhatIf.of(solver, problem.instance(), options).replan(earlier, 3).answers();
 * }</pre>
 */
public final class SavedPlan {
  private final String file;
  private final List<ClaimedResult> results;
  private final @Nullable PlanRows rows;

  private SavedPlan(String file, List<ClaimedResult> results, @Nullable PlanRows rows) {
    this.file = file;
    this.results = results;
    this.rows = rows;
  }

  /**
   * Reads result JSON if the name ends in {@code .json} or {@code .jsonl}, and else a plan file.
   *
   * @throws InputException if the file cannot be read, or is neither
   */
  public static SavedPlan read(Path file) {
    String name = file.toString();
    return name.matches("(?is).*\\.(jsonl?|ndjson)")
        ? new SavedPlan(name, ResultJson.read(file), null)
        : new SavedPlan(
            name, List.of(), InputException.from(() -> PlanRows.of(InstanceFiles.book(file))));
  }

  /**
   * Returns what the plan accepted, bought and discarded, to plan again from this period on.
   *
   * @param problem today's state of the problem, still with the periods that are over
   * @param warnings hears of whatever had to be assumed
   * @throws InputException if the plan is not for this problem, or does not tell its past
   */
  public EarlierPlan planFor(Problem problem, int firstPeriod, Consumer<String> warnings) {
    if (firstPeriod < 1 || firstPeriod > problem.instance().periodCount()) {
      throw new InputException(
          "%s: there is no period %s. Give one from 1 to %s."
              .formatted(problem.title(), firstPeriod, problem.instance().periodCount()));
    }
    if (problem.isSchedule() && firstPeriod > 1) {
      throw new InputException(
          problem.title()
              + ": idle time cannot be carried over, so a schedule has no first period to give. Remove the finished jobs, and let the machine start later with --starts-at.");
    }
    PlanRecord record = new PlanRecord(file, problem, firstPeriod, warnings);
    PlanRows table = rows;
    return InputException.from(
        () -> {
          if (table != null) {
            table.tell(problem, record);
          } else {
            record.addResult(results);
          }
          return record.plan();
        });
  }

  /**
   * Returns the ids of the items whose decision has been edited, if the problem was read from a
   * plan file and makes no use of its decisions. Solving it would decide them anew.
   */
  public static List<String> editedDecisions(Problem problem) {
    return PlanRows.editedDecisions(problem);
  }

  @Override
  public String toString() {
    return "SavedPlan[" + file + "]";
  }
}
