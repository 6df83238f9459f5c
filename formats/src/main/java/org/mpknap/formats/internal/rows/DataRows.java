package org.mpknap.formats.internal.rows;

import static org.mpknap.formats.internal.text.BadInput.quote;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.mpknap.formats.internal.column.CellReader;
import org.mpknap.formats.internal.column.HeaderRow;
import org.mpknap.formats.internal.column.Vocabulary;
import org.mpknap.formats.internal.sheet.Sheet;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.time.ClockText;
import org.mpknap.formats.internal.time.PeriodText;
import org.mpknap.formats.internal.unit.Numeral;
import org.mpknap.formats.internal.words.Term;

/**
 * Picks out the rows that hold data. Totals and notes are left out with a warning, rules and
 * repeated headers without one. A row that could be either a total or data is an error.
 */
public final class DataRows {
  /**
   * The columns that tell data from the rest; -1 for one that is missing.
   *
   * @param name what names a row
   * @param time what every row of data has, and a total lacks
   * @param amount what a total would add up
   * @param money what else it would add up
   * @param skipped a row that has been read as something else
   */
  public record Roles(int name, int time, int amount, int money, int skipped) {}

  private static final String TOTAL = Term.TOTAL.regex();
  private static final Pattern SAYS_TOTAL = Pattern.compile("(?iu)[-*= ]*(" + TOTAL + ")[-*=: ]*");
  private static final Pattern MENTIONS_TOTAL =
      Pattern.compile("(?isu)(" + TOTAL + ")[ :(].*|.* (" + TOTAL + "):?");
  private static final Pattern RULE = Pattern.compile("[-=_:+* ]*");
  private static final Pattern OTHER_DELIMITERS = Pattern.compile("(?:[,;\t|]\\d[^,;\t|]*){2}");
  private static final Pattern SPLIT_NUMBER = Pattern.compile("\\d\n\\d{3}(\\.\\d+)?\n");

  /** Among fewer rows, one can be the sum of the others by chance. */
  private static final int ROWS_BEYOND_CHANCE = 4;

  /** The sum of so many rows usually shows that the last row of a large table is no total. */
  private static final int ROWS_TO_RULE_OUT = 1000;

  private static final int MAX_WARNINGS = 5;

  private final CellReader cells;
  private final Sheet sheet;
  private final HeaderRow header;
  private final Roles roles;
  private final Consumer<String> warnings;
  private final int[] rows;
  private final Sum amounts;
  private final Sum money;
  private int count;
  // Where the rows since the last subtotal begin.
  private int groupStart;
  private int leftOut;

  private DataRows(CellReader cells, Roles roles, Consumer<String> warnings) {
    this.cells = cells;
    this.sheet = cells.sheet();
    this.header = cells.header();
    this.roles = roles;
    this.warnings = warnings;
    this.rows = new int[sheet.rowCount()];
    this.amounts = new Sum(roles.amount());
    this.money = new Sum(roles.money());
  }

  /** Returns the sheet's rows of data, in order. */
  public static int[] of(CellReader cells, Roles roles, Consumer<String> warnings) {
    return new DataRows(cells, roles, warnings).select();
  }

  private int[] select() {
    refuseDataAboveHeader();
    sheet.uncalculated().ifPresent(this::warnOfFormulas);
    for (int row = header.firstRowBelow(); row < sheet.rowCount(); row++) {
      if (row != roles.skipped() && !isLayout(row) && !isTotal(row)) {
        requireAligned(row);
        rows[count++] = row;
      }
    }
    if (leftOut > MAX_WARNINGS) {
      warnings.accept(
          sheet.place() + ": " + (leftOut - MAX_WARNINGS) + " more such rows are left out.");
    }
    return Arrays.copyOf(rows, count);
  }

  private void refuseDataAboveHeader() {
    for (int row = 0; row < header.row(); row++) {
      if (cells.isNumber(row, roles.amount())
          && cells.isNumber(row, roles.money())
          && !saysTotal(sheet.text(row, firstFilled(row)))) {
        throw BadInput.at(
            sheet.place(row),
            "this looks like data, but the header is in %s. Move the header above it, or remove it."
                .formatted(sheet.rowName(header.row())));
      }
    }
  }

  private void warnOfFormulas(Sheet.Formula first) {
    warnings.accept(
        "%s: the formula in %s%s holds 0 or nothing, and seems never to have been calculated. Open the file in a spreadsheet, and save it again."
            .formatted(
                sheet.place(),
                first.reference(),
                sheet.isRearranged()
                    ? ""
                    : ", column " + quote(header.name(first.column())) + ","));
  }

  /** A row of words alone, after a gap or a title or with another width, heads another table. */
  private void refuseFurtherTable(int row, List<String> filled) {
    boolean isSetOff =
        sheet.line(row) > sheet.line(row - 1) + 1
            || sheet.width(row) != header.names().size()
            || (count > 0 && rows[count - 1] < row - 1);
    if (count > 0
        && isSetOff
        && row + 1 < sheet.rowCount()
        && filled.size() > 1
        && filled.stream()
            .allMatch(text -> Vocabulary.hasLetter(text) && !Numeral.of(text).isNumber())
        && !sheet.hasDigit(row, roles.time())) {
      throw BadInput.at(
          sheet.place(row),
          "another table begins here, with the headers %s. Give each table a file or a sheet of its own."
              .formatted(BadInput.quoteAll(filled)));
    }
  }

  /** Returns whether the row is a rule, a repeated header, a note, or a row of units. */
  private boolean isLayout(int row) {
    if (sheet.hasDigit(row, roles.amount()) && !sheet.isEmpty(row, otherThanAmount())) {
      return sheet.hasText(row, roles.amount(), header.name(roles.amount()))
          && sheet.texts(row).equals(header.names());
    }
    List<String> filled = sheet.texts(row).stream().filter(text -> !text.isEmpty()).toList();
    if (sheet.texts(row).equals(header.names())
        || RULE.matcher(String.join("", filled)).matches()) {
      return true;
    }
    String first = filled.get(0);
    boolean isNote =
        filled.size() == 1
            ? !Numeral.of(first).isNumber() && !OTHER_DELIMITERS.matcher(first).find()
            : first.startsWith("#") && !sheet.hasDigit(row, roles.amount()) && !hasTime(row);
    boolean isUnits =
        row == header.row() + 1
            && !ClockText.isClock(sheet.text(row, roles.amount()))
            && !cells.isNumber(row, roles.amount())
            && !cells.isNumber(row, roles.money())
            && !sheet.hasDigit(row, roles.name())
            && !hasTime(row);
    if (isNote || isUnits) {
      leaveOut(row, quote(first) + " comes with no figures");
    } else if (header.options().where().isEmpty()) {
      refuseFurtherTable(row, filled);
    }
    return isNote || isUnits;
  }

  public static boolean saysTotal(String label) {
    return SAYS_TOTAL.matcher(label).matches();
  }

  private int otherThanAmount() {
    return roles.money() >= 0 ? roles.money() : roles.time();
  }

  private boolean isTotal(int row) {
    int labelColumn = sheet.isEmpty(row, roles.name()) ? firstFilled(row) : roles.name();
    boolean isLast = row == sheet.rowCount() - 1;
    boolean undated = roles.time() >= 0 && !hasTime(row);
    boolean unnamed = roles.name() >= 0 && sheet.isEmpty(row, roles.name());
    boolean mayMention = sheet.mayMentionTotal(row, labelColumn);
    if (!mayMention && !undated && !unnamed && !isLast) {
      return false;
    }
    String label = sheet.text(row, labelColumn);
    boolean mayBeLabel = mayMention && label.length() < 80;
    boolean says = mayBeLabel && SAYS_TOTAL.matcher(label).matches();
    boolean mentions = says || (mayBeLabel && MENTIONS_TOTAL.matcher(label).matches());
    if (!mentions && !undated && !unnamed && !isLast) {
      return false;
    }
    boolean addsUp = amounts.matches(row);
    boolean allAddsUp = addsUp && (roles.money() < 0 || money.matches(row));
    if (!mentions && roles.money() >= 0 && header.options().together() != null) {
      // An order's later lines lack its number and its date, and may add up by chance.
      unnamed = sheet.texts(row).stream().noneMatch(Vocabulary::hasLetter);
      if (!(isLast && unnamed && allAddsUp)) {
        return false;
      }
    }
    boolean isCalled =
        roles.name() >= 0 ? !unnamed : roles.money() >= 0 && Vocabulary.hasLetter(label);
    boolean bare = roles.time() < 0 ? unnamed : undated && !isCalled;
    // Under a name of its own, a sum may be a bid that lacks its deadline.
    boolean isBeyondChance =
        undated && count >= ROWS_BEYOND_CHANCE && !resemblesLastName(label, labelColumn);
    if ((says && undated)
        || (addsUp && (says || (undated && mentions) || (bare && count > 1)))
        || (allAddsUp && count > 1 && (mentions || isBeyondChance))) {
      leaveOut(row, "this is a row of totals");
      groupStart = count;
      return true;
    }
    if ((says && (roles.name() >= 0 || isLast))
        || (allAddsUp && !undated && roles.money() >= 0 && count >= ROWS_BEYOND_CHANCE)) {
      throw BadInput.at(
          sheet.place(row),
          quote(label)
              + " could be a row of totals. If it is, remove it; if not, "
              + (says ? "give it another name." : "move it to the top."));
    }
    return false;
  }

  private boolean resemblesLastName(String label, int column) {
    return label.length() == sheet.text(rows[count - 1], column).length()
        || label.chars().anyMatch(Character::isDigit);
  }

  /** A delimiter inside a cell without quotes moves the cells after it into the wrong columns. */
  private void requireAligned(int row) {
    int width = header.names().size();
    if (sheet.isInWorkbook() || sheet.width(row) <= width) {
      return;
    }
    List<String> texts = sheet.texts(row);
    boolean overflows = !String.join("", texts.subList(width, texts.size())).isEmpty();
    int neighbour = count > 0 ? rows[count - 1] : Math.min(row + 1, sheet.rowCount() - 1);
    boolean splitsNumber =
        sheet.width(row) > sheet.width(neighbour)
            && SPLIT_NUMBER.matcher(String.join("\n", texts)).find();
    if (overflows || splitsNumber) {
      throw BadInput.at(
          sheet.place(row),
          "it has %s cells, and the header has %s. Put quotes around any cell that holds a %s."
              .formatted(
                  texts.size(),
                  width,
                  sheet.delimiter() == '\t' ? "tab" : quote("" + sheet.delimiter())));
    }
  }

  private void leaveOut(int row, String reason) {
    if (++leftOut <= MAX_WARNINGS) {
      warnings.accept(sheet.place(row) + ": " + reason + ", so it is left out.");
    }
  }

  /** A month's name is a time, and so is the label of the opening stock. */
  private boolean hasTime(int row) {
    if (sheet.hasDigit(row, roles.time())) {
      return true;
    }
    String text = sheet.text(row, roles.time());
    return PeriodText.of(text) != null || Vocabulary.namesOpeningStock(text);
  }

  private int firstFilled(int row) {
    int column = 0;
    while (sheet.isEmpty(row, column)) {
      column++;
    }
    return column;
  }

  /** A column's sum over the data so far, brought up to date only when a row may be a total. */
  private final class Sum {
    private final int column;
    private int added;
    private BigDecimal all = BigDecimal.ZERO;
    private BigDecimal beforeGroup = BigDecimal.ZERO;

    Sum(int column) {
      this.column = column;
    }

    /**
     * Returns whether the row has the sum of all data above, or of that since the last subtotal.
     */
    boolean matches(int row) {
      if (count == 0 || !cells.isNumber(row, column)) {
        return false;
      }
      for (; added < count; added++) {
        if (added - groupStart == ROWS_TO_RULE_OUT && isPast(row)) {
          return false;
        }
        beforeGroup = added == groupStart ? all : beforeGroup;
        // A bad cell gets its error if its row is read, and --where may yet leave it out.
        all = all.add(cells.numberOrZero(rows[added], column));
      }
      BigDecimal claimed = cells.numberInAnyUnit(row, column);
      return claimed.compareTo(all) == 0 || claimed.compareTo(all.subtract(beforeGroup)) == 0;
    }

    /** Returns whether both sums have passed the row's number, and can only grow. */
    private boolean isPast(int row) {
      return !sheet.mayHaveNegatives(rows[0], column)
          && all.subtract(beforeGroup).compareTo(cells.numberInAnyUnit(row, column)) > 0;
    }
  }
}
