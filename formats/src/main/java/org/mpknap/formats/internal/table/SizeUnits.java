package org.mpknap.formats.internal.table;

import static org.mpknap.formats.internal.text.BadInput.quote;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.bids.BidTable;
import org.mpknap.formats.internal.column.AmountColumn;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.ColumnView;
import org.mpknap.formats.internal.column.CommonUnit;
import org.mpknap.formats.internal.column.CommonUnit.Part;
import org.mpknap.formats.internal.supply.SupplyTable;
import org.mpknap.formats.internal.table.ProductSplit.Share;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.unit.StatedUnits;
import org.mpknap.formats.internal.unit.Unit;
import org.mpknap.formats.internal.unit.UnitConverter;
import org.mpknap.formats.internal.unit.UnitNames;
import org.mpknap.formats.internal.words.Term;
import org.mpknap.formats.internal.words.Words;

/** Finds the unit in which a product's bids and supply are compared. The supply's is preferred. */
final class SizeUnits {
  private static final Pattern WORD_IN_BRACKETS =
      Pattern.compile("(?i)[(\\[](?:in )?(\\p{L}+)[)\\]]");

  private final BidTable bids;
  private final @Nullable Unit given;
  private final UnitConverter converter;
  private final Consumer<String> warnings;

  SizeUnits(BidTable bids, UnitConverter converter, Consumer<String> warnings) {
    this.bids = bids;
    this.given = bids.columns().header().options().unit();
    this.converter = converter;
    this.warnings = warnings;
  }

  CommonUnit ofBidsAlone() {
    return common(bids.sizes(bids.rows()), bids.money(bids.rows()));
  }

  CommonUnit of(Share share, SupplyTable supply) {
    List<Part> offered = supply.sizes(share.supplyRows());
    CommonUnit unit =
        common(
            Iterables.concat(offered, bids.sizes(share.bidRows())),
            Iterables.concat(bids.money(share.bidRows()), supply.money(share.supplyRows())));
    AmountColumn asked = bids.amounts(ColumnRole.SIZE);
    warnOfUnknownUnit(asked, offered.get(0).column(), unit);
    warnOfUnknownUnit(offered.get(0).column(), asked, unit);
    return unit;
  }

  /** Where no size states a unit, "Price per tonne" does. */
  private CommonUnit common(Iterable<Part> sizes, Iterable<Part> prices) {
    List<Part> parts = ImmutableList.copyOf(sizes);
    CommonUnit stated = CommonUnit.ofSizes(parts, given, Map.of(), converter);
    if (stated.unit() != null) {
      return stated;
    }
    Set<Unit> priced = new LinkedHashSet<>();
    for (Part part : prices) {
      for (int row : part.column().representatives(part.rows())) {
        Optional.ofNullable(part.column().units(row).per())
            .filter(unit -> !unit.isTime())
            .ifPresent(priced::add);
      }
    }
    if (priced.size() > 1) {
      throw bids.cells()
          .sheet()
          .error(
              ("the sizes state no unit, and prices are per %s and per %s. Put it in their header,"
                      + " or give %s.")
                  .formatted(Iterables.get(priced, 0), Iterables.get(priced, 1), Flag.UNIT));
    }
    return priced.isEmpty()
        ? stated
        : CommonUnit.ofSizes(parts, Iterables.getOnlyElement(priced), Map.of(), converter);
  }

  /** A word in brackets is likely a unit, but not surely enough to refuse the table. */
  private void warnOfUnknownUnit(AmountColumn column, AmountColumn other, CommonUnit unit) {
    String word = unknownUnit(column);
    String otherWord = unknownUnit(other);
    boolean mayDiffer = unit.unit() != null || !otherWord.isEmpty();
    if (given == null && !word.isEmpty() && !word.equals(otherWord) && mayDiffer) {
      warnings.accept(
          ("%s: %s is no unit that mpknap knows, so sizes and supply are compared as they "
                  + "stand. If their units differ, state both, and give %s %s=AMOUNT.")
              .formatted(
                  column.cells().sheet().place(),
                  quote(word),
                  Flag.CONVERT,
                  BadInput.shellWord(word)));
    }
  }

  private static String unknownUnit(AmountColumn amounts) {
    ColumnView column = amounts.cells().header().view(amounts.index());
    Matcher brackets = WORD_IN_BRACKETS.matcher(column.name());
    String word = brackets.find() ? Words.fold(brackets.group(1)) : "";
    boolean isUnknown =
        column.units().equals(StatedUnits.NONE)
            && !UnitNames.statesNone(word)
            && !Term.QUALIFIER.matches(Words.joined(word));
    return isUnknown ? word : "";
  }
}
