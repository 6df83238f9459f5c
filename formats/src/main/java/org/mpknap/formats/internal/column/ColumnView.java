package org.mpknap.formats.internal.column;

import com.google.common.base.CharMatcher;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mpknap.formats.internal.sheet.Sheet;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.time.DateText;
import org.mpknap.formats.internal.time.PeriodText;
import org.mpknap.formats.internal.unit.StatedUnits;
import org.mpknap.formats.internal.words.Term;
import org.mpknap.formats.internal.words.Words;

/** One column of a table, to ask what its header says and what its first cells look like. */
public record ColumnView(HeaderRow header, int index) {
  public String name() {
    return header.name(index);
  }

  /** Returns the header as part of a flag. */
  public String shellName() {
    return BadInput.shellWord(name());
  }

  public String flag(ColumnRole role) {
    return header.flag(role, index);
  }

  public boolean isCalled(Term... terms) {
    String key = header.key(index);
    return Stream.of(terms).anyMatch(term -> term.matches(key));
  }

  public boolean hasWord(Term term) {
    return term.isWordOf(name());
  }

  public boolean hasWord(String word) {
    return Words.of(name()).contains(word);
  }

  public int rank(ColumnRole role) {
    return header.rank(index, role);
  }

  /** Returns whether the header suggests the role, whatever the cells hold. */
  public boolean suggests(ColumnRole role) {
    return rank(role) != Vocabulary.UNKNOWN;
  }

  public boolean canHave(ColumnRole role) {
    return header.canHave(index, role);
  }

  public StatedUnits units() {
    return header.units(index);
  }

  public boolean holds(Content content) {
    return header.holds(index, content);
  }

  public boolean holdsPercentages() {
    return header.holdsPercentages(index);
  }

  public boolean holdsDates() {
    return sample().anyMatch(DateText::isDate);
  }

  /** Returns whether the cells are dates, or weeks, months and the like. */
  public boolean holdsCalendar() {
    return holdsDates() || sample().anyMatch(text -> PeriodText.of(text) != null);
  }

  /** Returns the texts of the first filled cells. */
  public Stream<String> sample() {
    return header.sample(index).mapToObj(row -> header.sheet().text(row, index));
  }

  /** Returns the texts of the filled cells in these rows. */
  public Stream<String> values(int[] rows) {
    return IntStream.of(rows)
        .mapToObj(row -> header.sheet().text(row, index))
        .filter(text -> !text.isEmpty());
  }

  /** Returns whether each of these rows has an entry of its own. */
  public boolean identifies(int[] rows) {
    Set<String> seen = new HashSet<>(Set.of(""));
    return IntStream.of(rows).allMatch(row -> seen.add(header.sheet().shown(row, index)));
  }

  /** Returns whether these rows hold only zeros, dashes and the like. */
  public boolean isVoid(int[] rows) {
    return values(rows).allMatch(CharMatcher.anyOf("0.,:-% ")::matchesAllOf);
  }

  /** Returns whether these rows hold the same as in another column. */
  public boolean repeats(int other, int[] rows) {
    Sheet sheet = header.sheet();
    return IntStream.of(rows)
        .allMatch(row -> sheet.text(row, index).equals(sheet.text(row, other)));
  }
}
