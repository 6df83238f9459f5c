package org.mpknap.formats.internal.sheet;

import static org.mpknap.formats.internal.text.BadInput.quote;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.Flag;

/**
 * Sheets of a file to choose from. A text file has one.
 *
 * @param names those of all sheets of the workbook, for errors to list; none for a text file
 */
public record Book(String file, List<Sheet> sheets, List<String> names) {
  public Book(String file, List<Sheet> sheets) {
    this(file, sheets, sheets.stream().filter(Sheet::isInWorkbook).map(Sheet::name).toList());
  }

  public Book keeping(Predicate<Sheet> isKept) {
    return new Book(file, sheets.stream().filter(isKept).toList(), names);
  }

  /**
   * Returns the sheet that the flag names; or else the only one, or the one called after the
   * subject, or the one that passes the first of the tests that any passes.
   */
  public Sheet choose(
      String subject, Flag flag, @Nullable String name, List<Predicate<Sheet>> tests) {
    if (name != null) {
      return sheets.stream()
          .filter(sheet -> sheet.isInWorkbook() && sheet.name().equalsIgnoreCase(name))
          .findFirst()
          .orElseThrow(() -> noChoice("no sheet is called " + quote(name), flag));
    }
    List<Sheet> filled = sheets.stream().filter(sheet -> sheet.rowCount() > 0).toList();
    if (filled.isEmpty()) {
      throw BadInput.at(file, "it is empty. Give a header row, and the data below it.");
    }
    List<Sheet> choices =
        filled.stream()
            .filter(sheet -> filled.size() == 1 || sheet.name().equalsIgnoreCase(subject))
            .toList();
    for (Predicate<Sheet> test : tests) {
      choices = choices.isEmpty() ? filled.stream().filter(test).toList() : choices;
    }
    if (choices.size() != 1) {
      String count = choices.isEmpty() ? "no sheet has" : "several sheets have";
      throw noChoice(count + " the columns of " + subject, flag);
    }
    return choices.get(0);
  }

  private BadInput noChoice(String problem, Flag flag) {
    return BadInput.at(
        file,
        names.isEmpty()
            ? "it has no sheets. Leave out " + flag + "."
            : "%s. Choose from %s with %s.".formatted(problem, BadInput.quoteAll(names), flag));
  }
}
