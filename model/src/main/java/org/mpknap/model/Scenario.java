package org.mpknap.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.internal.Decimals;

/**
 * One course of supply over all periods. Immutable.
 *
 * <p>Give every scenario of an instance a probability, or none: then they are equally likely.
 */
public final class Scenario {
  private final List<BigDecimal> capacities;
  private final @Nullable BigDecimal probability;
  private final @Nullable String name;

  private Scenario(
      List<BigDecimal> capacities, @Nullable BigDecimal probability, @Nullable String name) {
    this.capacities = List.copyOf(capacities);
    this.probability = probability;
    this.name = name;
  }

  /** Returns the scenario in which this much has arrived in all by each period. */
  public static Scenario ofCapacities(long... capacities) {
    return ofCapacities(Decimals.listOf(capacities));
  }

  /**
   * Returns the scenario in which this much has arrived in all by each period.
   *
   * @throws InvalidInstanceException if a capacity is negative or below the one before
   */
  public static Scenario ofCapacities(List<BigDecimal> capacities) {
    List<BigDecimal> checked = new ArrayList<>();
    for (BigDecimal given : capacities) {
      Place place = Place.period(checked.size() + 1, "capacities");
      BigDecimal capacity = place.nonNegative(given, "Capacities");
      if (!checked.isEmpty() && capacity.compareTo(checked.get(checked.size() - 1)) < 0) {
        throw place.error(
            "%s is below the %s of the period before. Capacities are cumulative and cannot fall;"
                + " give amounts per period as supply.",
            capacity, checked.get(checked.size() - 1));
      }
      checked.add(capacity);
    }
    return new Scenario(checked, null, null);
  }

  /** Returns the scenario in which this much arrives in each period. */
  public static Scenario ofSupply(long... supply) {
    return ofSupply(Decimals.listOf(supply));
  }

  /**
   * Returns the scenario in which this much arrives in each period.
   *
   * @throws InvalidInstanceException if an amount is negative
   */
  public static Scenario ofSupply(List<BigDecimal> supply) {
    List<BigDecimal> capacities = new ArrayList<>();
    BigDecimal total = BigDecimal.ZERO;
    for (BigDecimal amount : supply) {
      total =
          total.add(Place.period(capacities.size() + 1, "supply").nonNegative(amount, "Supply"));
      capacities.add(Decimals.plain(total));
    }
    return new Scenario(capacities, null, null);
  }

  /** Returns this scenario with a probability, read as the decimal that it prints as. */
  public Scenario withProbability(double probability) {
    if (!Double.isFinite(probability)) {
      throw Place.field("probability").error("%s is no probability. Give 0 to 1.", probability);
    }
    return withProbability(BigDecimal.valueOf(probability));
  }

  /**
   * Returns this scenario with a probability.
   *
   * @throws InvalidInstanceException if it is negative
   */
  public Scenario withProbability(BigDecimal probability) {
    return new Scenario(
        capacities, Place.field("probability").nonNegative(probability, "Probabilities"), name);
  }

  /** Returns this scenario with a name for reports. */
  public Scenario withName(String name) {
    return new Scenario(capacities, probability, name);
  }

  /** Returns the cumulative supply of each period, in order. */
  public List<BigDecimal> capacities() {
    return capacities;
  }

  /** Returns the probability as it was given, if it was. */
  public Optional<BigDecimal> probability() {
    return Optional.ofNullable(probability);
  }

  /** Returns the name, if it has one. */
  public Optional<String> name() {
    return Optional.ofNullable(name);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Scenario that
        && capacities.equals(that.capacities)
        && Objects.equals(probability, that.probability)
        && Objects.equals(name, that.name);
  }

  @Override
  public int hashCode() {
    return Objects.hash(capacities, probability, name);
  }

  @Override
  public String toString() {
    return "Scenario[%s%s periods, total supply %s%s]"
        .formatted(
            name == null ? "" : name + ", ",
            capacities.size(),
            capacities.isEmpty() ? "0" : capacities.get(capacities.size() - 1).toPlainString(),
            probability == null ? "" : ", probability " + probability.toPlainString());
  }

  /** Returns this scenario with other capacities, given times 10<sup>sizeScale</sup>. */
  Scenario withCapacities(long[] scaledCapacities, int sizeScale) {
    List<BigDecimal> amounts = new ArrayList<>();
    for (long capacity : scaledCapacities) {
      amounts.add(Decimals.of(capacity, sizeScale));
    }
    return new Scenario(amounts, probability, name);
  }
}
