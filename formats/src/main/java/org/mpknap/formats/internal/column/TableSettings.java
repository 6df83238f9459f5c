package org.mpknap.formats.internal.column;

import com.google.common.collect.Maps;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.time.DatePartOrder;
import org.mpknap.formats.internal.unit.Conversion;
import org.mpknap.formats.internal.unit.Unit;

/** The options that concern tables. The public {@code ReadOptions.Builder} explains each. */
public record TableSettings(
    @Nullable Character decimalMark,
    @Nullable DatePartOrder dateOrder,
    @Nullable BigDecimal capacity,
    @Nullable BigDecimal penaltyRate,
    @Nullable String sheet,
    @Nullable String supplySheet,
    Map<ColumnRole, String> columns,
    List<String> keys,
    List<Condition> where,
    List<String> ignored,
    @Nullable Boolean skipHiddenRows,
    @Nullable Unit unit,
    List<Conversion> conversions,
    @Nullable String start,
    List<String> scenarioColumns,
    List<LimitRule> limits,
    @Nullable BigDecimal lotSize,
    @Nullable String together,
    Map<String, String> setupCosts,
    @Nullable String lateCost,
    boolean carriesOver) {

  /** Returns the flags of the options that are set, and would change a table's instance. */
  public List<Flag> decisiveFlags() {
    Map<Flag, Boolean> flags = new LinkedHashMap<>();
    flags.put(Flag.CAPACITY, capacity != null);
    flags.put(Flag.PENALTY_RATE, penaltyRate != null);
    flags.put(Flag.COLUMN, !columns.isEmpty());
    flags.put(Flag.WHERE, !where.isEmpty());
    flags.put(Flag.CONVERT, !conversions.isEmpty());
    flags.put(Flag.STARTS_AT, start != null);
    flags.put(Flag.SCENARIO_COLUMNS, !scenarioColumns.isEmpty());
    flags.put(Flag.LOT_SIZE, lotSize != null);
    flags.put(Flag.TOGETHER, together != null);
    flags.put(Flag.SETUP_COST, !setupCosts.isEmpty());
    flags.put(Flag.LATE_COST, lateCost != null);
    flags.put(Flag.CARRY_OVER, carriesOver);
    limits.forEach(limit -> flags.put(limit.flag(), true));
    return List.copyOf(Maps.filterValues(flags, isSet -> isSet).keySet());
  }

  /** Returns whether an option gives the role a column. */
  public boolean names(ColumnRole role) {
    return !columns.getOrDefault(role, "").isBlank();
  }

  /** Returns whether bids may be served after their deadlines. */
  public boolean allowsLateness() {
    return lateCost != null || names(ColumnRole.LAST_DATE) || names(ColumnRole.LATE_COST);
  }
}
