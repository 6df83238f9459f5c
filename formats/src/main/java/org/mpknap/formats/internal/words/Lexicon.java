package org.mpknap.formats.internal.words;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The patterns of {@code vocabulary.txt}, which explains its own layout. */
public final class Lexicon {
  /**
   * How surely a header has a role.
   *
   * @param rank lower is surer
   * @param isGuess whether the reading needs a warning
   */
  public record Sureness(int rank, boolean isGuess) {}

  private record Line(String rank, String pattern) {}

  private static final Pattern REFERENCE = Pattern.compile("\\{([a-z-]+)}");
  private static final ListMultimap<String, Line> LINES = load();

  private static final Map<String, String> EXPANDED = new ConcurrentHashMap<>();

  private Lexicon() {}

  /** Returns all of a term's patterns as one group. */
  static String regex(String term) {
    checkArgument(LINES.containsKey(term), "The vocabulary has no term %s.", term);
    String regex = EXPANDED.get(term);
    if (regex == null) {
      regex = joined(LINES.get(term));
      EXPANDED.put(term, regex);
    }
    return regex;
  }

  /** Returns a role's patterns by how sure they are, the surest first; none if it has no names. */
  public static Map<Sureness, Pattern> ranked(String role) {
    Map<Sureness, Pattern> patterns =
        new TreeMap<>(Comparator.comparingInt(Sureness::rank).thenComparing(Sureness::isGuess));
    Multimaps.index(LINES.get(role), Line::rank)
        .asMap()
        .forEach(
            (rank, lines) ->
                patterns.put(
                    new Sureness(Integer.parseInt(rank.replace("?", "")), rank.endsWith("?")),
                    Pattern.compile(joined(lines))));
    return patterns;
  }

  private static String joined(Collection<Line> lines) {
    return REFERENCE
        .matcher(lines.stream().map(Line::pattern).collect(joining("|", "(?:", ")")))
        .replaceAll(reference -> Matcher.quoteReplacement(regex(reference.group(1))));
  }

  private static ListMultimap<String, Line> load() {
    ListMultimap<String, Line> lines = ArrayListMultimap.create();
    Splitter fields = Splitter.on(' ').omitEmptyStrings().trimResults().limit(4);
    try (InputStream in = Lexicon.class.getResourceAsStream("vocabulary.txt")) {
      new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.isEmpty() && !line.startsWith("#"))
          .map(fields::splitToList)
          .forEach(line -> lines.put(line.get(0), new Line(line.get(2), line.get(3))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return lines;
  }
}
