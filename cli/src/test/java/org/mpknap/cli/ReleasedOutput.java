package org.mpknap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/** How much of a release's output today's must keep. It may always add keys and columns. */
enum ReleasedOutput {
  /** Every key, with a value of the same type. */
  FIELDS,
  /** Every key with the same value, but for times, wording, and prices, which are not unique. */
  VALUES;

  private static final Set<String> FREE_VALUES =
      Set.of("seconds", "error", "warnings", "price", "prices");

  private enum Json {
    NULL
  }

  /** Compares two sequences of JSON objects. */
  void assertJsonKept(String place, String released, String today) {
    List<Object> expected = parse(released);
    List<Object> actual = parse(today);
    assertThat(actual).as(place).hasSameSizeAs(expected);
    assertKept(place, expected, actual);
  }

  /**
   * Every column of the released plan file must be in today's, in its place, with its cells. The
   * further sheets of a workbook hold prices and wording, so they keep only their headers.
   */
  static void assertColumnsKept(String place, Path released, Path today) throws IOException {
    assertThat(columns(today)).as(place).startsWith(columns(released).toArray(List<?>[]::new));
    if (released.toString().endsWith(".xlsx")) {
      Map<String, List<List<String>>> todays = sheets(today);
      sheets(released)
          .forEach(
              (name, rows) -> {
                assertThat(todays).as(place).containsKey(name);
                assertThat(todays.get(name).get(0))
                    .as("%s, sheet %s", place, name)
                    .startsWith(rows.get(0).toArray(String[]::new));
              });
    }
  }

  private void assertKept(String place, Object released, Object today) {
    if (released instanceof Map<?, ?> fields && today instanceof Map<?, ?> todays) {
      fields.forEach(
          (key, value) -> {
            assertThat(todays.get(key)).as("%s.%s", place, key).isNotNull();
            ReleasedOutput held = FREE_VALUES.contains(key) ? FIELDS : this;
            held.assertKept(place + "." + key, value, todays.get(key));
          });
    } else if (released instanceof List<?> elements && today instanceof List<?> todays) {
      if (this == VALUES) {
        assertThat(todays).as(place).hasSameSizeAs(elements);
      }
      for (int i = 0; i < Math.min(elements.size(), todays.size()); i++) {
        assertKept(place + "[" + i + "]", elements.get(i), todays.get(i));
      }
    } else if (this == VALUES) {
      assertThat(today).as(place).isEqualTo(released);
    } else if (released != Json.NULL && today != Json.NULL) {
      assertThat(today).as(place).hasSameClassAs(released);
    }
  }

  private static List<Object> parse(String json) {
    List<Object> values = new ArrayList<>();
    try (JsonParser parser = new JsonFactory().createParser(ObjectReadContext.empty(), json)) {
      while (parser.nextToken() != null) {
        values.add(value(parser));
      }
    }
    return values;
  }

  private static Object value(JsonParser parser) {
    return switch (parser.currentToken()) {
      case START_OBJECT -> {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (String key = parser.nextName(); key != null; key = parser.nextName()) {
          parser.nextToken();
          fields.put(key, value(parser));
        }
        yield fields;
      }
      case START_ARRAY -> {
        List<Object> elements = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          elements.add(value(parser));
        }
        yield elements;
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getDecimalValue().stripTrailingZeros();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_NULL -> Json.NULL;
      // Whether auto needs its back end for an instance is free.
      default -> parser.getString().replaceFirst("^auto\\+.*", "auto");
    };
  }

  /** Returns each column's header and cells, but only the header of the reasons in words. */
  private static List<List<?>> columns(Path plan) throws IOException {
    List<List<String>> rows =
        plan.toString().endsWith(".xlsx") ? sheets(plan).values().iterator().next() : text(plan);
    return IntStream.range(0, rows.get(0).size())
        .mapToObj(i -> rows.stream().map(row -> i < row.size() ? row.get(i) : "").toList())
        .<List<?>>map(cells -> cells.get(0).endsWith("reason") ? cells.subList(0, 1) : cells)
        .toList();
  }

  private static List<List<String>> text(Path plan) throws IOException {
    char delimiter = plan.toString().endsWith(".tsv") ? '\t' : ',';
    try (var reader = CsvReader.builder().fieldSeparator(delimiter).ofCsvRecord(plan)) {
      return reader.stream().map(CsvRecord::getFields).toList();
    }
  }

  private static Map<String, List<List<String>>> sheets(Path plan) throws IOException {
    Map<String, List<List<String>>> sheets = new LinkedHashMap<>();
    try (ReadableWorkbook workbook = new ReadableWorkbook(plan.toFile())) {
      for (Sheet sheet : workbook.getSheets().toList()) {
        sheets.put(
            sheet.getName(),
            sheet.read().stream()
                .map(row -> row.stream().map(ReleasedOutput::typedText).toList())
                .toList());
      }
    }
    return sheets;
  }

  private static String typedText(Cell cell) {
    return cell == null || cell.getType() == CellType.EMPTY
        ? ""
        : cell.getType() + " " + cell.getText();
  }
}
