package org.mpknap.formats.internal.text;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Collection;

/**
 * A file that cannot be used, with the place, the cause and the remedy. The public classes pass it
 * on as an {@code InputException}, so that no internal package depends on theirs.
 */
public final class BadInput extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int QUOTED_LENGTH = 60;
  private static final int LISTED = 20;

  public BadInput(String message) {
    super(message);
  }

  public static BadInput at(Object place, String problem) {
    return new BadInput(place + ": " + problem);
  }

  /** Returns the error for a file that the system would not let us read or write. */
  public static BadInput failedTo(String verb, Object file, IOException cause) {
    String reason;
    if (cause instanceof NoSuchFileException) {
      reason = "there is no such file or folder. Check the path.";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission is denied. Check its permissions, and close programs that have it open.";
    } else {
      reason = (cause instanceof FileSystemException e ? e.getReason() : cause.getMessage()) + ".";
    }
    BadInput error = at(file, "cannot " + verb + " it: " + reason);
    error.initCause(cause);
    return error;
  }

  /** Returns the user's text in quotes, shortened and harmless to a terminal. */
  public static String quote(String text) {
    String shown = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
    return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
  }

  /** Returns the first of the user's texts in quotes, with commas between them. */
  public static String quoteAll(Collection<String> texts) {
    return texts.stream().limit(LISTED).map(BadInput::quote).collect(joining(", "))
        + (texts.size() > LISTED ? " and more" : "");
  }

  /** Returns the remedy for a value that is not among those of a column. */
  public static String chooseFrom(Collection<String> values) {
    return values.isEmpty()
        ? "The column is empty. Fill it in, or name another."
        : "Choose from " + quoteAll(values) + ".";
  }

  /** Returns the user's text as part of a flag, in quotes if a shell needs them. */
  public static String shellWord(String text) {
    return text.matches("[\\p{L}\\w.,:-]+")
        ? text
        : text.matches("[^'\\p{Cc}]*[!$`\"][^'\\p{Cc}]*") ? "'" + text + "'" : quote(text);
  }
}
