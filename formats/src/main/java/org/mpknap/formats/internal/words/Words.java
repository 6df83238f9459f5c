package org.mpknap.formats.internal.words;

import com.google.common.base.CharMatcher;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Forms of a text in which the spellings that people take for equal are equal. */
public final class Words {
  private static final Pattern ACCENTS = Pattern.compile("\\p{M}+");
  private static final Pattern WORD =
      Pattern.compile("\\p{Lu}?\\p{Ll}+|\\p{Lu}+(?!\\p{Ll})|\\p{L}+|\\p{N}+");

  private Words() {}

  /** Returns the text in lower case, with single spaces, and with its accents stored one way. */
  public static String fold(String text) {
    String plain = isAscii(text) ? text : Normalizer.normalize(text, Normalizer.Form.NFKC);
    return CharMatcher.whitespace().trimAndCollapseFrom(plain.toLowerCase(Locale.ROOT), ' ');
  }

  /** Returns the words and numbers, in lower case and without accents: "DueWeek2" has three. */
  public static List<String> of(String text) {
    String plain =
        isAscii(text)
            ? text
            : ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)).replaceAll("");
    return WORD.matcher(plain)
        .results()
        .map(word -> word.group().toLowerCase(Locale.ROOT).replace("ß", "ss"))
        .toList();
  }

  /** Returns those words and numbers as one. */
  public static String joined(String text) {
    return String.join("", of(text));
  }

  /**
   * Returns a name {@linkplain #fold folded}, and a number without the zeros that some systems put
   * first.
   */
  public static String identity(String name) {
    return fold(name).replaceFirst("^0+(?=\\d+$)", "");
  }

  /** ASCII is in every normal form already, and the normalizer is slow in a cold JVM. */
  private static boolean isAscii(String text) {
    return CharMatcher.ascii().matchesAllOf(text);
  }
}
