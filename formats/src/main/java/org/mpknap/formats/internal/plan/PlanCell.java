package org.mpknap.formats.internal.plan;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A cell of a plan: its text, and the number or date that the text stands for, if any. */
public interface PlanCell {
  PlanCell EMPTY = of("");

  String text();

  @Nullable BigDecimal number();

  @Nullable LocalDate date();

  /** Returns the format in which a workbook shows the number, if it has one. */
  default @Nullable String format() {
    return null;
  }

  static PlanCell of(String text) {
    return new Computed(text, null, null, null);
  }

  static PlanCell of(BigDecimal number, char decimalMark) {
    return new Computed(number.toPlainString().replace('.', decimalMark), number, null, null);
  }

  /** Returns the amount in full, which a workbook shows with these decimals if they are known. */
  static PlanCell ofMoney(BigDecimal amount, char decimalMark, OptionalInt decimals) {
    if (decimals.isEmpty()) {
      return of(amount, decimalMark);
    }
    // A workbook would have to keep a longer fraction as text.
    BigDecimal stored = amount.round(new MathContext(15));
    return new Computed(
        of(amount, decimalMark).text(),
        stored.scale() > decimals.getAsInt() ? stored : amount,
        null,
        decimals.getAsInt() == 0 ? "#,##0" : "#,##0." + "0".repeat(decimals.getAsInt()));
  }

  static PlanCell of(LocalDate date) {
    return new Computed(date.toString(), null, date, null);
  }

  /** A cell that the plan adds to the owner's. */
  record Computed(
      String text, @Nullable BigDecimal number, @Nullable LocalDate date, @Nullable String format)
      implements PlanCell {}
}
