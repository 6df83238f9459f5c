package org.mpknap.validation;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.mpknap.formats.ClaimedResult;
import org.mpknap.model.Instance;
import org.mpknap.model.ScaledInstance;

/**
 * Checks whatever a result states about a schedule. Any order will do that has every job once and
 * ends the selected ones by their due dates. The late jobs are all the others.
 */
final class ScheduleCheck {
  private final Instance instance;
  private final ScaledInstance scaled;
  private final BitSet selected;
  private final List<String> violations = new ArrayList<>();

  ScheduleCheck(Instance instance, BitSet selected, ClaimedResult claim) {
    this.instance = instance;
    this.scaled = instance.scaled();
    this.selected = selected;
    BitSet all = new BitSet();
    all.set(0, instance.itemCount());
    BitSet late = (BitSet) all.clone();
    late.andNot(selected);
    claim
        .order()
        .flatMap(ids -> mismatch("order", ids, all).or(() -> missedDueDate(ids)))
        .ifPresent(violations::add);
    claim.late().flatMap(ids -> mismatch("late", ids, late)).ifPresent(violations::add);
    claim
        .number("lateWeight")
        .flatMap(stated -> wrongWeight(stated, late))
        .ifPresent(violations::add);
  }

  List<String> violations() {
    return violations;
  }

  /** Says how the ids differ from naming each of these jobs once. */
  private Optional<String> mismatch(String key, List<String> ids, BitSet jobs) {
    BitSet missing = (BitSet) jobs.clone();
    for (String id : ids) {
      OptionalInt job = instance.indexOf(id);
      if (job.isEmpty()) {
        return flaw(key, "has", id, ", which is not in the instance");
      }
      if (!missing.get(job.getAsInt())) {
        return flaw(key, "has", id, jobs.get(job.getAsInt()) ? " twice" : ", which is selected");
      }
      missing.clear(job.getAsInt());
    }
    return missing.isEmpty()
        ? Optional.empty()
        : flaw(key, "lacks", instance.id(missing.nextSetBit(0)), "");
  }

  private static Optional<String> flaw(String key, String verb, String id, String remark) {
    return Optional.of("The list \"%s\" %s the job \"%s\"%s.".formatted(key, verb, id, remark));
  }

  private Optional<String> missedDueDate(List<String> order) {
    long end = 0;
    for (String id : order) {
      int job = instance.indexOf(id).orElseThrow();
      end += scaled.size(job);
      long due = scaled.capacity(0, scaled.deadline(job));
      if (selected.get(job) && end > due) {
        return Optional.of(
            "In the order given, the selected job \"%s\" ends at %s, but is due at %s."
                .formatted(id, amount(end, scaled.sizeScale()), amount(due, scaled.sizeScale())));
      }
    }
    return Optional.empty();
  }

  private Optional<String> wrongWeight(BigDecimal stated, BitSet late) {
    Fraction weight = amount(late.stream().mapToLong(scaled::reward).sum(), scaled.moneyScale());
    return weight.printsAs(stated)
        ? Optional.empty()
        : Optional.of("The late jobs weigh %s, not %s.".formatted(weight, stated.toPlainString()));
  }

  private static Fraction amount(long unscaled, int scale) {
    return Fraction.certain(BigDecimal.valueOf(unscaled, scale));
  }
}
