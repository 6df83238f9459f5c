package org.mpknap.benchmarks;

import com.google.common.io.MoreFiles;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A CSV file that is written as the run goes, so that a broken run keeps its measurements. */
final class CsvLog implements Closeable {
  private final CsvWriter csv;

  CsvLog(Path file, String headings) throws IOException {
    MoreFiles.createParentDirectories(file);
    csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file);
    csv.writeRecord(headings.split(",", -1));
  }

  void add(Object... cells) throws IOException {
    csv.writeRecord(Stream.of(cells).map(Object::toString).toList()).flush();
  }

  @Override
  public void close() throws IOException {
    csv.close();
  }
}
