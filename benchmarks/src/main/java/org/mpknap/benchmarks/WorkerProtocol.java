package org.mpknap.benchmarks;

import com.google.common.base.Splitter;
import com.google.common.primitives.ImmutableLongArray;
import com.google.common.primitives.Longs;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The lines between {@link WorkerProcess} and its child: a request, to which the child replies
 * {@link #STARTED} once it has loaded the instance, and then with its timed answer.
 */
final class WorkerProtocol {
  static final String STARTED = "started";

  // Native solvers print to the same stream, so replies are marked.
  private static final String MARK = "mpknap-reply ";

  /** The solver is named by its constant in {@link Peer} or {@link OurSolver}. */
  record Request(String solver, Workload workload, double gap, double limit) {
    String format() {
      return join(solver, workload.name(), Objects.toString(workload.file(), ""), gap, limit);
    }

    static Request parse(String line) {
      String[] cells = split(line);
      return new Request(
          cells[0],
          new Workload(cells[1], cells[2].isEmpty() ? null : Path.of(cells[2])),
          Double.parseDouble(cells[3]),
          Double.parseDouble(cells[4]));
    }
  }

  private WorkerProtocol() {}

  static void reply(String reply) {
    System.out.println("\n" + MARK + reply);
  }

  /** Returns the reply in a line of the child's output, unless a solver printed the line. */
  static Optional<String> replyIn(String line) {
    return line.startsWith(MARK) ? Optional.of(line.substring(MARK.length())) : Optional.empty();
  }

  static String format(Timed<Answer> run) {
    Answer answer = run.value();
    return join(
        format(answer.counts()),
        answer.purchases().stream().map(WorkerProtocol::format).collect(Collectors.joining(";")),
        answer.finished(),
        Objects.toString(answer.bound(), ""),
        run.seconds());
  }

  private static String format(ImmutableLongArray numbers) {
    return Longs.join(",", numbers.toArray());
  }

  static Timed<Answer> parse(String reply) {
    String[] cells = split(reply);
    return new Timed<>(
        new Answer(
            numbers(cells[0]),
            parts(cells[1], ';').map(WorkerProtocol::numbers).toList(),
            Boolean.parseBoolean(cells[2]),
            cells[3].isEmpty() ? null : new BigDecimal(cells[3])),
        Double.parseDouble(cells[4]));
  }

  private static ImmutableLongArray numbers(String text) {
    return ImmutableLongArray.copyOf(parts(text, ',').mapToLong(Long::parseLong));
  }

  private static Stream<String> parts(String text, char separator) {
    return Splitter.on(separator).omitEmptyStrings().splitToStream(text);
  }

  private static String join(Object... cells) {
    return Stream.of(cells).map(Object::toString).collect(Collectors.joining("\t"));
  }

  private static String[] split(String line) {
    return line.split("\t", -1);
  }
}
