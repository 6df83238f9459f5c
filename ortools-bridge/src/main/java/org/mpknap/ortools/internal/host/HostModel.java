package org.mpknap.ortools.internal.host;

import java.util.Map;

/** The user's model, in any of the three modelling interfaces. A column is a variable's index. */
public interface HostModel {
  /** A range of whole numbers or of doubles. */
  record Range(Number lower, Number upper) {
    /** Returns the range of one value. */
    public static Range of(Number value) {
      return new Range(value, value);
    }
  }

  /** Returns the user's own object, by which two hosts of one model know each other. */
  Object identity();

  /** Returns what is known of the back end that will solve the model. */
  LinearHost.BackEndKind backEnd();

  /** Returns the model as it stands. */
  ModelCopy copy();

  /** Hints these values, each in place of any earlier hint for its column, and keeps all others. */
  void hint(Map<Integer, ? extends Number> values);

  /** Narrows the columns to these ranges, and returns what undoes that. */
  Runnable narrow(Map<Integer, Range> ranges);
}
