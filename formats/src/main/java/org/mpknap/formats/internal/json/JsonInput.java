package org.mpknap.formats.internal.json;

import static org.mpknap.formats.internal.text.BadInput.quote;

import java.io.Reader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.model.InstanceBuilder;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.core.json.JsonFactory;

/**
 * A cursor over JSON tokens whose errors name the line and column. Methods read the current one.
 */
public final class JsonInput {
  private static final JsonFactory FACTORY = new JsonFactory();

  private final JsonParser parser;
  private final String file;
  private final long linesBefore;

  private JsonInput(JsonParser parser, String file, long linesBefore) {
    this.linesBefore = linesBefore;
    this.parser = parser;
    this.file = file;
  }

  /** Runs a reader over the text, and puts the parser's complaints into our words. */
  public static <T> T read(Reader text, String file, Function<JsonInput, T> reader) {
    return read(text, file, 0, reader);
  }

  /** Reads text that follows so many lines of its file. */
  static <T> T read(Reader text, String file, long linesBefore, Function<JsonInput, T> reader) {
    try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), text)) {
      JsonInput json = new JsonInput(parser, file, linesBefore);
      try {
        return reader.apply(json);
      } catch (JacksonIOException e) {
        throw BadInput.failedTo("read", file, Objects.requireNonNull(e.getCause()));
      } catch (JacksonException e) {
        TokenStreamLocation place = e.getLocation();
        throw json.error(place != null ? place : parser.currentLocation(), syntaxProblem(e));
      }
    }
  }

  private static String syntaxProblem(JacksonException e) {
    if (e instanceof UnexpectedEndOfInputException) {
      return "the JSON ends too early. Check that the file is complete.";
    }
    if (e instanceof StreamConstraintsException) {
      Matcher limit = Pattern.compile("(\\w+).*allowed \\((\\d+)").matcher(e.getOriginalMessage());
      if (limit.lookingAt()) {
        return switch (limit.group(1)) {
          case "Number" ->
              "a number has more than " + limit.group(2) + " digits, the limit. Round it.";
          case "Document" ->
              "lists or objects are nested more than "
                  + limit.group(2)
                  + " deep. Check the brackets.";
          default ->
              "a text has more than " + limit.group(2) + " characters, the limit. Shorten it.";
        };
      }
    }
    // The rest of the parser's message is advice for programmers.
    String cause =
        e.getOriginalMessage()
            .replaceFirst("(?s)( \\((for |consider )|[:,(]? ?[^:,(]*`[A-Z]).*", "");
    return "this is not valid JSON. " + cause.replaceAll("\\p{Cc}", " ") + ".";
  }

  /** Moves to the next token; returns false at the end of the text. */
  public boolean advance() {
    return parser.nextToken() != null;
  }

  /** Moves to the next element of a list; returns false at its end. */
  public boolean nextElement() {
    return parser.nextToken() != JsonToken.END_ARRAY;
  }

  /** Moves to the value of an object's next key, and returns the key; null at the object's end. */
  public @Nullable String nextKey() {
    String key = parser.nextName();
    if (key != null) {
      parser.nextToken();
    }
    return key;
  }

  public boolean isObject() {
    return parser.hasToken(JsonToken.START_OBJECT);
  }

  public boolean isList() {
    return parser.hasToken(JsonToken.START_ARRAY);
  }

  public boolean isNumber() {
    return parser.currentToken().isNumeric();
  }

  public boolean isText() {
    return parser.hasToken(JsonToken.VALUE_STRING);
  }

  public boolean isNull() {
    return parser.hasToken(JsonToken.VALUE_NULL);
  }

  /** Returns whether the value is a whole number that {@link #asLong} can give. */
  public boolean isLong() {
    return parser.hasToken(JsonToken.VALUE_NUMBER_INT)
        && parser.getNumberType() != JsonParser.NumberType.BIG_INTEGER;
  }

  public long asLong() {
    return parser.getLongValue();
  }

  public void requireObject(String subject) {
    require(isObject(), subject, "an object in { }");
  }

  public void requireList(String key) {
    require(isList(), key, "a list in [ ]");
  }

  public BigDecimal number(String key) {
    require(isNumber(), key, "a number");
    try {
      return parser.getDecimalValue();
    } catch (NumberFormatException e) {
      throw error(quote(parser.getString()) + " has an exponent out of range. Use other units.");
    }
  }

  /** Runs the reader at each element of a list that has at most one for each period. */
  public void forEachPeriod(String key, Runnable reader) {
    requireList(key);
    for (int count = 0; nextElement(); count++) {
      if (count == InstanceBuilder.MAX_PERIODS) {
        throw error(key + " has more than " + count + " periods, the limit. Use fewer.");
      }
      reader.run();
    }
  }

  public List<String> ids(String key) {
    requireList(key);
    List<String> ids = new ArrayList<>();
    while (nextElement()) {
      ids.add(text("an id"));
    }
    return ids;
  }

  public boolean flag(String key) {
    require(parser.currentToken().isBoolean(), key, "true or false");
    return parser.getBooleanValue();
  }

  /** Returns a string, or the digits of a whole number. */
  public String text(String key) {
    boolean isText =
        parser.hasToken(JsonToken.VALUE_STRING) || parser.hasToken(JsonToken.VALUE_NUMBER_INT);
    require(isText, key, "text in quotes");
    return parser.getString();
  }

  public void skipValue() {
    parser.skipChildren();
  }

  /** Refuses a {@code version} other than the one that this release knows. */
  public void requireVersion() {
    if (number("version").compareTo(BigDecimal.ONE) != 0) {
      throw error(
          "version " + parser.getString() + " is unknown. Use version 1, or a newer mpknap.");
    }
  }

  public long line() {
    return linesBefore + parser.currentTokenLocation().getLineNr();
  }

  public BadInput repeated(String key) {
    return error("the key " + quote(key) + " is repeated. Give it once.");
  }

  public BadInput error(String problem) {
    return error(parser.currentTokenLocation(), problem);
  }

  private BadInput error(TokenStreamLocation place, String problem) {
    return BadInput.at(
        file
            + ", line "
            + (linesBefore + place.getLineNr())
            + ", column "
            + Math.max(1, place.getColumnNr()),
        problem);
  }

  private void require(boolean holds, String subject, String expected) {
    if (!holds) {
      String found =
          switch (parser.currentToken()) {
            case START_OBJECT -> "an object";
            case START_ARRAY -> "a list";
            case VALUE_STRING -> "the text " + quote(parser.getString());
            default -> parser.getString();
          };
      throw error(subject + " must be " + expected + ", not " + found + ".");
    }
  }
}
