package org.mpknap.ortools.internal.host;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntegerVariableProto;
import com.google.ortools.sat.PartialVariableAssignment;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A user's {@link CpModel}. */
public final class CpSatHost implements HostModel {
  private final CpModel model;

  /** Wraps the model. */
  public CpSatHost(CpModel model) {
    this.model = model;
  }

  /** Returns the column of a reference, which for a negated literal is its complement. */
  public static int columnOf(int reference) {
    return reference < 0 ? ~reference : reference;
  }

  @Override
  public Object identity() {
    return model;
  }

  @Override
  public ModelCopy copy() {
    return new CpSatCopy(model.model());
  }

  @Override
  public LinearHost.BackEndKind backEnd() {
    return LinearHost.BackEndKind.SAT;
  }

  /** A variable that is hinted twice makes the model invalid. The later hint is kept. */
  @Override
  public void hint(Map<Integer, ? extends Number> values) {
    Map<Integer, Long> hints = new TreeMap<>();
    PartialVariableAssignment.Builder hint = model.getBuilder().getSolutionHintBuilder();
    for (int entry = 0; entry < hint.getVarsCount(); entry++) {
      hints.put(hint.getVars(entry), hint.getValues(entry));
    }
    values.forEach((column, value) -> hints.put(column, value.longValue()));
    hint.clear().addAllVars(hints.keySet()).addAllValues(hints.values());
  }

  @Override
  public Runnable narrow(Map<Integer, Range> ranges) {
    List<Runnable> undo = new ArrayList<>();
    ranges.forEach(
        (column, range) -> {
          List<Long> before = domain(column);
          List<Long> after = intersection(before, range);
          setDomain(column, after);
          // A domain that the user has set since is left as it is.
          undo.add(() -> setDomain(column, domain(column).equals(after) ? before : domain(column)));
        });
    return () -> undo.forEach(Runnable::run);
  }

  /** Returns the part of a domain, given by the ends of its intervals, that lies in the range. */
  static List<Long> intersection(List<Long> domain, Range range) {
    List<Long> ends = new ArrayList<>(2);
    for (int end = 0; end < domain.size(); end += 2) {
      long from = Math.max(domain.get(end), range.lower().longValue());
      long to = Math.min(domain.get(end + 1), range.upper().longValue());
      if (from <= to) {
        ends.add(from);
        ends.add(to);
      }
    }
    return ends;
  }

  private List<Long> domain(int column) {
    return List.copyOf(model.getBuilder().getVariablesBuilder(column).getDomainList());
  }

  private void setDomain(int column, List<Long> domain) {
    IntegerVariableProto.Builder variable = model.getBuilder().getVariablesBuilder(column);
    variable.clearDomain().addAllDomain(domain);
  }
}
