package org.mpknap.formats;

import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.mpknap.formats.internal.column.Vocabulary;
import org.mpknap.formats.internal.json.InstanceJsonReader;
import org.mpknap.formats.internal.json.InstanceJsonReader.Located;
import org.mpknap.formats.internal.mip.ModelFiles;
import org.mpknap.formats.internal.plain.SinglePeriodReader;
import org.mpknap.formats.internal.plain.TextLayout;
import org.mpknap.formats.internal.sheet.Book;
import org.mpknap.formats.internal.sheet.CsvSheetReader;
import org.mpknap.formats.internal.sheet.XlsxReader;
import org.mpknap.formats.internal.table.TableReader;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.DecodingReader;
import org.mpknap.formats.internal.text.Flag;

/** Reads a file in any {@link Format}, which it recognises by content. */
public final class InstanceFiles {
  private static final int SIGNATURE_LENGTH = 4;
  private static final Pattern MARKUP = Pattern.compile("(?i)<(\\?xml|!doctype|html|table)");

  private final ReadOptions options;
  private final Vocabulary vocabulary;
  private final Set<String> warnings = new LinkedHashSet<>();

  private InstanceFiles(ReadOptions options) {
    this.options = options;
    this.vocabulary = new Vocabulary(options.table);
  }

  /**
   * Returns the file's problems: one, or one for each product of a table if no rule ties them, or
   * for each instance in JSON Lines or Pisinger's layout.
   *
   * @throws InputException if the file cannot be read, is wrong, or has two readings
   */
  public static List<Problem> read(Path file) {
    return read(file, ReadOptions.builder().build());
  }

  /**
   * Returns the file's problems: one, or one for each product of a table if no rule ties them, or
   * for each instance in JSON Lines or Pisinger's layout.
   *
   * @throws InputException if a file cannot be read, is wrong, or has two readings
   */
  public static List<Problem> read(Path file, ReadOptions options) {
    try (PushbackInputStream in = open(file)) {
      List<Problem> problems = new InstanceFiles(options).problems(in, file);
      if (options.strict) {
        refuseWarnings(problems);
      }
      return problems;
    } catch (BadInput e) {
      throw InputException.of(e);
    } catch (IOException e) {
      throw InputException.failedTo("read", file, e);
    }
  }

  private static void refuseWarnings(List<Problem> problems) {
    List<String> all =
        problems.stream().flatMap(problem -> problem.warnings().stream()).distinct().toList();
    if (!all.isEmpty()) {
      throw new BadInput(
          CharMatcher.javaIsoControl().replaceFrom(String.join(" Also, ", all), ' ')
              + " With "
              + Flag.STRICT
              + ", a warning is an error.");
    }
  }

  private List<Problem> problems(PushbackInputStream in, Path path) throws IOException {
    String file = path.toString();
    if (options.format == null ? isWorkbook(in, file) : options.format == Format.XLSX) {
      return tables(new Book(file, XlsxReader.read(path, in, this::isNamed)));
    }
    DecodingReader text = new DecodingReader(in, file, options.encoding, warnings::add);
    Format format = options.format != null ? options.format : recognise(text.head(), file);
    if (format == Format.CSV) {
      return tables(textBook(text, file));
    }
    refuseTableOptions(file, format);
    if (format == Format.JSON) {
      refuseSizeFirst(file);
      List<Located> all = InstanceJsonReader.readAll(text, file);
      return all.stream()
          .map(
              read ->
                  new Problem(
                      file,
                      all.size() > 1 ? "line " + read.line() : null,
                      read.instance(),
                      warnings))
          .toList();
    }
    return new SinglePeriodReader(
            text, file, options.table.decimalMark(), options.sizeFirst, warnings::add)
        .read(TextLayout.valueOf(format.name()), options.format != null).stream()
            .map(read -> new Problem(file, read.name(), read.rounded(), warnings))
            .toList();
  }

  private List<Problem> tables(Book bids) {
    refuseSizeFirst(bids.file());
    Book supply = options.supply == null ? null : supplyBook(options.supply);
    return new TableReader(vocabulary, warnings::add)
        .read(bids, supply).stream()
            .map(
                read ->
                    new Problem(
                        bids.file(),
                        read.presentation().product(),
                        read.rounded(),
                        read.presentation(),
                        warnings))
            .toList();
  }

  /** Returns the sheets of a table. */
  static Book book(Path file) {
    return new InstanceFiles(ReadOptions.builder().build()).supplyBook(file);
  }

  private Book supplyBook(Path path) {
    String file = path.toString();
    try (PushbackInputStream in = open(path)) {
      return isWorkbook(in, file)
          ? new Book(file, XlsxReader.read(path, in, this::isNamed))
          : textBook(new DecodingReader(in, file, options.encoding, warnings::add), file);
    } catch (IOException e) {
      throw InputException.failedTo("read", file, e);
    }
  }

  private boolean isNamed(String sheet) {
    return sheet.equalsIgnoreCase(options.table.sheet())
        || sheet.equalsIgnoreCase(options.table.supplySheet());
  }

  private Book textBook(DecodingReader text, String file) throws IOException {
    return new Book(file, List.of(CsvSheetReader.read(text, file, vocabulary::countKnown)));
  }

  private static PushbackInputStream open(Path file) throws IOException {
    return new PushbackInputStream(Files.newInputStream(file), SIGNATURE_LENGTH);
  }

  /** Looks at the first bytes, and refuses the binary files that people are likely to try. */
  private static boolean isWorkbook(PushbackInputStream in, String file) throws IOException {
    byte[] start = in.readNBytes(SIGNATURE_LENGTH);
    in.unread(start);
    String signature = HexFormat.of().formatHex(start);
    if (signature.equals("d0cf11e0")) {
      throw InputException.at(
          file, "it is an old .xls workbook, or has a password. Save it as plain .xlsx or CSV.");
    }
    if (signature.startsWith("1f8b")) {
      ModelFiles.refuseCompressed(file);
      throw InputException.at(file, "it is compressed with gzip. Unpack it first.");
    }
    if (signature.equals("25504446")) {
      throw InputException.at(file, "it is a PDF file. Export the table as .xlsx or CSV.");
    }
    return signature.equals("504b0304");
  }

  private static Format recognise(String head, String file) throws IOException {
    String start = head.stripLeading();
    if (start.startsWith("{")) {
      return Format.JSON;
    }
    if (MARKUP.matcher(start).lookingAt()) {
      throw InputException.at(
          file,
          "it is XML or HTML, whatever its name."
              + " Open it in a spreadsheet, and save as xlsx or CSV.");
    }
    ModelFiles.refuse(head, file);
    // Anything else that is meant as JSON should get JSON's complaints.
    boolean named = file.matches("(?is).*\\.(jsonl?|ndjson)");
    return SinglePeriodReader.recognise(head)
        .map(layout -> Format.valueOf(layout.name()))
        .orElse(named ? Format.JSON : Format.CSV);
  }

  private void refuseTableOptions(String file, Format format) {
    Flag flag = options.firstTableFlag().orElse(null);
    if (flag != null
        && options.format == null
        && format != Format.JSON
        && format != Format.PISINGER) {
      throw InputException.at(
          file,
          flag
              + " is for tables of bids, and this file starts with numbers."
              + " If it is a table, add a header row, such as \"reward,size\"."
              + " If its first line is \"n capacity\", leave the flag out.");
    }
    if (flag != null) {
      throw InputException.at(
          file,
          "%s is for tables of bids, and this file is in the %s format. Leave the flag out."
              .formatted(flag, format.name().toLowerCase(Locale.ROOT)));
    }
  }

  private void refuseSizeFirst(String file) {
    if (options.sizeFirst) {
      throw InputException.at(
          file,
          Flag.SIZE_FIRST
              + " is for files of plain numbers, and this one names its figures."
              + " Leave the flag out.");
    }
  }
}
