package org.mpknap.formats.internal.sheet;

import static org.mpknap.formats.internal.sheet.XlsxPackage.attribute;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.mpknap.formats.internal.sheet.XlsxPackage.Relationship;
import org.mpknap.formats.internal.text.BadInput;

/**
 * Reads an xlsx workbook: its list of sheets, and the strings and number formats that they share.
 *
 * <p>The small streaming libraries report no merged cells, and those that do are larger than the
 * rest of this project, so the XML is read here.
 */
public final class XlsxReader {
  private final XlsxPackage archive;
  private final String file;
  private final List<String> strings = new ArrayList<>();
  private final List<CellFormat> formats = new ArrayList<>();
  private boolean countsFrom1904;
  private boolean isStale;

  private XlsxReader(XlsxPackage archive, String file) {
    this.archive = archive;
    this.file = file;
  }

  /**
   * Returns the sheets that are visible or that the user names. The stream has the path's bytes.
   */
  public static List<Sheet> read(Path path, InputStream in, Predicate<String> isNamed)
      throws IOException {
    if (Files.isRegularFile(path) && path.getFileSystem().equals(FileSystems.getDefault())) {
      return read(path, path.toString(), isNamed);
    }
    // A zip archive is read from its end, which a pipe cannot do.
    Path copy = Files.createTempFile("mpknap", ".xlsx");
    try {
      try (OutputStream out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      }
      return read(copy, path.toString(), isNamed);
    } finally {
      Files.delete(copy);
    }
  }

  private static List<Sheet> read(Path path, String file, Predicate<String> isNamed) {
    try (ZipFile zip = new ZipFile(path.toFile())) {
      return new XlsxReader(new XlsxPackage(zip, file), file).sheets(isNamed);
    } catch (BadInput e) {
      throw e;
    } catch (IOException | XMLStreamException | RuntimeException e) {
      // Damage shows as whatever exception comes first.
      BadInput error =
          BadInput.at(
              file, "it is damaged, or not an xlsx workbook. Save it again as .xlsx or CSV.");
      error.initCause(e);
      throw error;
    }
  }

  private List<Sheet> sheets(Predicate<String> isNamed) throws IOException, XMLStreamException {
    String workbook = target(archive.relationships(""), "officeDocument", "xl/workbook.xml");
    refuseOtherArchives(workbook);
    List<Relationship> links = archive.relationships(workbook);
    archive.read(
        target(links, "sharedStrings", "xl/sharedStrings.xml"),
        xml -> {
          if (xml.getLocalName().equals("si")) {
            strings.add(WorksheetReader.richText(xml));
          }
        });
    readFormats(target(links, "styles", "xl/styles.xml"));
    List<Sheet> sheets = new ArrayList<>();
    for (Map.Entry<String, String> sheet : sheetIds(workbook, isNamed).entrySet()) {
      String part =
          links.stream()
              .filter(link -> link.id().equals(sheet.getValue()))
              .map(Relationship::target)
              .filter(archive::has)
              .findFirst()
              .orElseThrow(() -> new IOException("The sheet " + sheet.getKey() + " has no part."));
      WorksheetReader reader =
          new WorksheetReader(
              Sheet.ofWorkbook(file, sheet.getKey()), strings, formats, countsFrom1904);
      archive.read(part, reader);
      sheets.add(reader.sheet(isStale, archive.has("xl/calcChain.xml")));
    }
    return sheets;
  }

  private void refuseOtherArchives(String workbook) {
    String kind = null;
    if (archive.has("mimetype") && archive.has("content.xml")) {
      kind = "an OpenDocument file (.ods)";
    } else if (archive.has("Index/Document.iwa")) {
      kind = "an Apple Numbers file";
    } else if (workbook.endsWith(".bin")) {
      kind = "a binary workbook (.xlsb)";
    } else if (workbook.startsWith("word/") || workbook.startsWith("ppt/")) {
      throw BadInput.at(
          file, "it is a Word or PowerPoint file. Copy the table into a spreadsheet.");
    } else if (!archive.has(workbook)) {
      throw BadInput.at(file, "it is a zip archive, and no xlsx workbook. Unpack it first.");
    }
    if (kind != null) {
      throw BadInput.at(
          file,
          "it is " + kind + ", which mpknap does not read. Open it, and save as xlsx or CSV.");
    }
  }

  /** Returns the wanted sheets' relationship ids by name, and notes the workbook's calendar. */
  private Map<String, String> sheetIds(String workbook, Predicate<String> isNamed)
      throws IOException, XMLStreamException {
    Map<String, String> ids = new LinkedHashMap<>();
    archive.read(
        workbook,
        xml -> {
          if (xml.getLocalName().equals("workbookPr")) {
            countsFrom1904 |= XlsxPackage.isSet(xml, "date1904");
          } else if (xml.getLocalName().equals("calcPr")) {
            isStale = XlsxPackage.isSet(xml, "fullCalcOnLoad");
          } else if (xml.getLocalName().equals("sheet")) {
            String name = attribute(xml, "name");
            if (attribute(xml, "state").matches("|visible") || isNamed.test(name)) {
              ids.put(name, attribute(xml, "id"));
            }
          }
        });
    return ids;
  }

  /** A cell names a style by its place in {@code cellXfs}, and the style names a number format. */
  private void readFormats(String styles) throws IOException, XMLStreamException {
    Map<String, CellFormat> byId = new HashMap<>();
    archive.read(
        styles,
        new XlsxPackage.ElementHandler() {
          private boolean inCellStyles;

          @Override
          public void accept(XMLStreamReader xml) {
            String id = attribute(xml, "numFmtId");
            switch (xml.getLocalName()) {
              case "numFmt" -> byId.putIfAbsent(id, CellFormat.of(attribute(xml, "formatCode")));
              case "cellXfs", "cellStyleXfs" -> inCellStyles = xml.getLocalName().equals("cellXfs");
              case "xf" -> {
                if (inCellStyles) {
                  formats.add(
                      byId.computeIfAbsent(
                          id, key -> CellFormat.builtIn(Integer.parseInt("0" + key))));
                }
              }
              default -> {}
            }
          }
        });
  }

  private static String target(List<Relationship> links, String type, String usual) {
    return links.stream()
        .filter(link -> link.type().equals(type))
        .map(Relationship::target)
        .findFirst()
        .orElse(usual);
  }
}
