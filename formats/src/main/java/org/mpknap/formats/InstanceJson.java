package org.mpknap.formats;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.mpknap.formats.internal.json.InstanceJsonReader;
import org.mpknap.formats.internal.json.InstanceJsonWriter;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.DecodingReader;
import org.mpknap.model.Instance;

/**
 * Reads and writes instance JSON. Reading here refuses fractions too long to scale; {@link
 * InstanceFiles} rounds them.
 */
public final class InstanceJson {
  private InstanceJson() {}

  /**
   * Reads a file.
   *
   * @throws InputException if it cannot be read or holds no valid instance
   */
  public static Instance read(Path file) {
    String name = file.toString();
    try (Reader text = new DecodingReader(Files.newInputStream(file), name, null, warning -> {})) {
      return InstanceJsonReader.read(text, name);
    } catch (BadInput e) {
      throw InputException.of(e);
    } catch (IOException e) {
      throw InputException.failedTo("read", file, e);
    }
  }

  /**
   * Reads JSON text.
   *
   * @throws InputException if it is no valid instance
   */
  public static Instance parse(String json) {
    return InputException.from(() -> InstanceJsonReader.read(new StringReader(json), "JSON"));
  }

  /** Returns the instance as JSON text, with a line for each item. */
  public static String toJson(Instance instance) {
    StringWriter json = new StringWriter();
    try {
      write(instance, json);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return json.toString();
  }

  /**
   * Writes a file, whole or not at all.
   *
   * @throws InputException if it cannot be written
   */
  public static void write(Instance instance, Path file) {
    OutputFile.of(file, List.of()).writeText(out -> write(instance, out));
  }

  /** Writes JSON text, and leaves the writer open. */
  public static void write(Instance instance, Writer out) throws IOException {
    InstanceJsonWriter.write(instance, out);
  }
}
