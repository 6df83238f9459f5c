package org.mpknap.formats.internal.unit;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.mpknap.formats.internal.text.Flag;

/** Converts between units, by their definitions and by what the user has said about them. */
public final class UnitConverter {
  /** Beside these, a ton is as likely short or long as metric. */
  private static final Set<String> IMPERIAL_MASS = Set.of("lb", "oz", "short ton", "long ton");

  private final List<Conversion> given;
  private final Consumer<String> warnings;
  private final Map<List<Unit>, Optional<Factor>> factors = new HashMap<>();

  public UnitConverter(List<Conversion> given, Consumer<String> warnings) {
    this.given = given;
    this.warnings = warnings;
  }

  /** Passes on a doubt about units. */
  public void warn(String doubt) {
    warnings.accept(doubt);
  }

  /** Returns whether the user converts other units into this one. */
  public boolean isTarget(Unit unit) {
    return given.stream().anyMatch(conversion -> conversion.to().equals(unit));
  }

  /** Returns what turns an amount in one unit into the same amount in another, if we know. */
  public Optional<Factor> factor(Unit from, Unit to) {
    return from.equals(to)
        ? Optional.of(Factor.ONE)
        : factors.computeIfAbsent(List.of(from, to), pair -> search(from, to, given));
  }

  /**
   * Tries the definitions, and then a chain that uses each of the open conversions at most once.
   */
  private Optional<Factor> search(Unit from, Unit to, List<Conversion> open) {
    Optional<Factor> factor = direct(from, to);
    for (Conversion step : open) {
      if (factor.isEmpty() && !redefines(step)) {
        List<Conversion> rest = open.stream().filter(other -> !other.equals(step)).toList();
        Factor rate = new Factor(step.amount(), BigDecimal.ONE);
        factor =
            chain(from, step.from(), rate, () -> search(step.to(), to, rest))
                .or(
                    () ->
                        chain(
                            from, step.to(), rate.inverse(), () -> search(step.from(), to, rest)));
      }
    }
    return factor;
  }

  private Optional<Factor> chain(
      Unit from, Unit entry, Factor rate, Supplier<Optional<Factor>> onward) {
    return direct(from, entry).flatMap(first -> onward.get().map(first.times(rate)::times));
  }

  private Optional<Factor> direct(Unit from, Unit to) {
    if (from.equals(to)) {
      return Optional.of(Factor.ONE);
    }
    boolean alike =
        from.dimension().equals(to.dimension())
            || UnitNames.canStandFor(from, to)
            || UnitNames.canStandFor(to, from);
    if (!alike || isUnclearTon(from, to) || isUnclearTon(to, from)) {
      return Optional.empty();
    }
    return Optional.of(new Factor(size(from, given), size(to, given)));
  }

  private boolean isUnclearTon(Unit unit, Unit other) {
    return unit.symbol().equals("ton")
        && IMPERIAL_MASS.contains(other.symbol())
        && given.stream().noneMatch(conversion -> conversion.from().equals(unit));
  }

  /** Returns the unit's size as the user defines it, as in day=8h, or else its usual size. */
  private BigDecimal size(Unit unit, List<Conversion> open) {
    for (Conversion conversion : open) {
      if (redefines(conversion) && conversion.from().symbol().equals(unit.symbol())) {
        List<Conversion> rest = open.stream().filter(other -> !other.equals(conversion)).toList();
        return conversion.amount().multiply(size(conversion.to(), rest));
      }
    }
    UnitNames.usualSize(unit)
        .ifPresent(
            usual ->
                warnings.accept(
                    "a %1$s is taken as %2$s. Confirm or change that, as in %3$s %1$s=%2$s."
                        .formatted(unit, usual, Flag.CONVERT)));
    return unit.size();
  }

  private static boolean redefines(Conversion conversion) {
    return conversion.from().dimension().equals(conversion.to().dimension());
  }
}
