package org.mpknap.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.ortools.modelbuilder.ModelBuilder;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.mpknap.formats.InputException;
import org.mpknap.model.SolveOptions;
import org.mpknap.ortools.ModelStart;

/**
 * A user's MPS file, as OR-Tools has read it. Its native libraries must have been loaded.
 *
 * @param names the columns' names, with a character for each byte
 */
record ModelFile(Path path, ModelBuilder model, List<String> names, List<String> warnings) {
  private static final int MOST_BYTES = 500_000_000;
  private static final String UTF_8_MARK = "\u00ef\u00bb\u00bf";

  /** Reads fixed or free MPS, which may be compressed with gzip. */
  static ModelFile read(Path path) {
    MpsText text;
    try {
      text = MpsText.parse(text(path));
    } catch (MpsLine.Fault fault) {
      throw new InputException(path + ", line " + fault.line + ": " + fault.getMessage());
    }
    ModelBuilder model = new ModelBuilder();
    if (!model.importFromMpsString(text.restated())) {
      throw new IllegalStateException("OR-Tools could not read " + path + " as restated.");
    }
    return new ModelFile(path, model, text.columnNames(), text.warnings());
  }

  ModelStart findStart(SolveOptions options) {
    return ModelStart.find(options, model);
  }

  /** Returns the start's value for each of the names. */
  double[] values(ModelStart start) {
    return IntStream.range(0, names.size())
        .mapToDouble(column -> start.valueOf(model.varFromIndex(column)))
        .toArray();
  }

  boolean maximises() {
    return model.getHelper().getMaximize();
  }

  String summary() {
    return "%s: %s columns, %s rows, %s"
        .formatted(
            path, names.size(), model.numConstraints(), maximises() ? "maximised" : "minimised");
  }

  private static String text(Path path) {
    if (!Files.isReadable(path) || Files.isDirectory(path)) {
      throw refusal(path, "there is no such file to read. Check the path and its permissions.");
    }
    String text;
    try (InputStream file = Files.newInputStream(path)) {
      text = new String(unpacked(file).readNBytes(MOST_BYTES + 1), ISO_8859_1);
    } catch (EOFException | ZipException e) {
      throw refusal(path, "its gzip data is damaged or cut off. Compress or copy it again.");
    } catch (IOException e) {
      throw refusal(path, "cannot read it: " + e.getMessage() + ".");
    }
    if (text.length() > MOST_BYTES) {
      throw refusal(path, "it has more than 500 MB of text, which is the limit for a model.");
    }
    if (text.isBlank()) {
      throw refusal(path, "it is empty. Write the model again.");
    }
    if (text.indexOf(0) >= 0) {
      throw refusal(
          path,
          "it is binary or UTF-16. Save the model as MPS in ASCII or UTF-8, plain or with gzip.");
    }
    return text.startsWith(UTF_8_MARK) ? text.substring(UTF_8_MARK.length()) : text;
  }

  private static InputStream unpacked(InputStream file) throws IOException {
    byte[] packed = file.readNBytes(MOST_BYTES + 1);
    InputStream bytes = new ByteArrayInputStream(packed);
    boolean isGzip = packed.length > 1 && packed[0] == 0x1f && packed[1] == (byte) 0x8b;
    return isGzip ? new GZIPInputStream(bytes) : bytes;
  }

  private static InputException refusal(Path path, String cause) {
    return new InputException(path + ": " + cause);
  }
}
