package org.mpknap.ortools.internal.host;

import com.google.ortools.linearsolver.MPModelProto;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** A user's model in doubles: what {@code MPSolver} and {@code ModelBuilder} share. */
public abstract class LinearHost implements HostModel {
  /** What is known of the back end that will solve the model. */
  public enum BackEndKind {
    /** It has continuous variables. */
    FLOATING,
    /** It is CP-SAT, which makes every variable whole and cuts its range off at 10^7. */
    SAT,
    /** It may be either. */
    UNKNOWN
  }

  LinearHost() {}

  abstract int rowCount();

  abstract int addColumn(String name, double lower, double upper, boolean whole);

  /** Adds a row that has only an upper limit, and returns what lifts it again. */
  abstract Runnable addRow(String name, LinearRow row);

  abstract Range range(int column);

  abstract void setRange(int column, Range range);

  /** Replaces all hints. */
  abstract void setHints(Map<Integer, Double> hints);

  abstract MPModelProto toProto();

  @Override
  public final ModelCopy copy() {
    return new LinearCopy(toProto());
  }

  @Override
  public final void hint(Map<Integer, ? extends Number> values) {
    Map<Integer, Double> hints = new TreeMap<>();
    if (values.size() < columnCount()) {
      copy().hints().forEach((column, value) -> hints.put(column, value.doubleValue()));
    }
    values.forEach((column, value) -> hints.put(column, value.doubleValue()));
    setHints(hints);
  }

  abstract int columnCount();

  @Override
  public final Runnable narrow(Map<Integer, Range> ranges) {
    Map<Integer, Range> before = new HashMap<>();
    Map<Integer, Range> after = new HashMap<>();
    ranges.forEach(
        (column, range) -> {
          Range narrow = new Range(range.lower().doubleValue(), range.upper().doubleValue());
          before.put(column, range(column));
          after.put(column, narrow);
          setRange(column, narrow);
        });
    return () ->
        before.forEach(
            (column, range) -> {
              // A range that the user has set since is left as it is.
              if (range(column).equals(after.get(column))) {
                setRange(column, range);
              }
            });
  }
}
