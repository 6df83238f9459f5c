package org.mpknap.formats.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns bytes into text in one pass, so that pipes and huge files work too.
 *
 * <p>A byte-order mark, or the zero bytes of UTF-16, settle the encoding. Other text is UTF-8,
 * unless its first character beyond ASCII is not: then it is Windows-1252, with a warning.
 */
public final class DecodingReader extends Reader {
  private static final int CHUNK = 1 << 16;

  private final InputStream in;
  private final String file;
  private final Consumer<String> warnings;
  private final ByteBuffer bytes = ByteBuffer.allocate(CHUNK).limit(0);
  private final CharBuffer chars = CharBuffer.allocate(CHUNK).limit(0);
  private CharsetDecoder decoder;
  private boolean undecided;
  private boolean ended;
  private long line = 1;

  public DecodingReader(
      InputStream in, String file, @Nullable Charset given, Consumer<String> warnings)
      throws IOException {
    this.in = in;
    this.file = file;
    this.warnings = warnings;
    refill();
    Charset known = markedCharset();
    known = known != null ? known : given;
    undecided = known == null;
    decoder = (known != null ? known : UTF_8).newDecoder();
    decode();
    while (chars.hasRemaining() && chars.get(chars.position()) == '\uFEFF') {
      chars.get();
    }
  }

  /** Returns the start of the text, without consuming it. */
  public String head() {
    return chars.toString();
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    if (!chars.hasRemaining()) {
      decode();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(buffer, offset, count);
    return count == 0 && length > 0 ? -1 : count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private @Nullable Charset markedCharset() {
    if (startsWith(0xEF, 0xBB, 0xBF)) {
      return UTF_8;
    }
    if (startsWith(0xFF, 0xFE, 0, 0) || startsWith(0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32");
    }
    boolean unmarked = bytes.limit() >= 2 && (bytes.get(0) == 0) != (bytes.get(1) == 0);
    if (startsWith(0xFF, 0xFE) || (unmarked && bytes.get(1) == 0)) {
      return UTF_16LE;
    }
    return startsWith(0xFE, 0xFF) || unmarked ? UTF_16BE : null;
  }

  private boolean startsWith(int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i >= bytes.limit() || bytes.get(i) != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }

  private void refill() throws IOException {
    bytes.compact();
    int count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
    ended = count < bytes.remaining();
    bytes.position(bytes.position() + count).flip();
  }

  /** Decodes the next chunk, which is empty only at the end. */
  private void decode() throws IOException {
    chars.clear();
    if (!ended) {
      refill();
    }
    if (decoder.charset().equals(UTF_8)) {
      copyAscii();
    }
    while (true) {
      int firstByte = bytes.position();
      int firstChar = chars.position();
      CoderResult result = decoder.decode(bytes, chars, ended);
      countLines(firstChar);
      undecided &= bytes.position() - firstByte == chars.position() - firstChar;
      if (!result.isError()) {
        break;
      }
      fallBack();
    }
    chars.flip();
  }

  /**
   * Takes the ASCII at the start of a chunk in one pass, where decoding and counting take three.
   */
  private void copyAscii() {
    byte[] source = bytes.array();
    char[] target = chars.array();
    int start = bytes.position();
    int length = bytes.remaining();
    int count = 0;
    int lines = 0;
    for (; count < length && source[start + count] >= 0; count++) {
      target[count] = (char) source[start + count];
      lines += target[count] == '\n' ? 1 : 0;
    }
    bytes.position(start + count);
    chars.position(count);
    line += lines;
  }

  private void countLines(int from) {
    char[] text = chars.array();
    int count = 0;
    for (int i = from, end = chars.position(); i < end; i++) {
      count += text[i] == '\n' ? 1 : 0;
    }
    line += count;
  }

  /** A stray byte should not garble all the good letters after it. */
  private boolean restIsMostlyUtf8() {
    CharBuffer rest = UTF_8.decode(bytes.duplicate());
    return rest.chars().map(c -> c == '\uFFFD' ? -1 : c > 0x7F ? 1 : 0).sum() > 0;
  }

  private void fallBack() {
    String place = file + ", line " + line;
    if (!undecided || restIsMostlyUtf8()) {
      throw BadInput.at(
          place,
          "this is not text in "
              + decoder.charset()
              + ". Save the file as UTF-8, or name its encoding with "
              + Flag.ENCODING
              + ".");
    }
    undecided = false;
    decoder = Charset.forName("windows-1252").newDecoder();
    warnings.accept(
        place
            + ": this is not UTF-8, so the file is read as Windows-1252. If letters come out"
            + " wrong, name its encoding with "
            + Flag.ENCODING
            + ".");
  }
}
