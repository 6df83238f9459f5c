package org.mpknap.formats.internal.json;

import java.math.BigDecimal;
import org.mpknap.formats.internal.unit.Numeral;

/** Reads an instance's numbers without binary noise, unless the file vouches for every digit. */
final class MeantNumbers {
  private final JsonInput json;
  private boolean exact;
  private boolean removedNoise;

  MeantNumbers(JsonInput json) {
    this.json = json;
  }

  void readExact(String key) {
    exact = json.flag(key);
    if (exact && removedNoise) {
      throw json.error("\"exact\" comes after numbers that it concerns. Move it to the top.");
    }
  }

  BigDecimal read(String key) {
    BigDecimal written = json.number(key);
    BigDecimal meant = exact ? written : Numeral.withoutNoise(written);
    removedNoise |= meant.compareTo(written) != 0;
    return meant;
  }
}
