package org.mpknap.benchmarks;

import java.util.List;

/**
 * One solve to measure.
 *
 * @param set the group of tasks in whose summary it counts
 */
record Task(String set, Workload workload, String algorithm, double gap) {
  /** Returns a task for auto on each instance at each gap. */
  static List<Task> of(String set, List<Workload> workloads, List<Double> gaps) {
    return gaps.stream()
        .flatMap(gap -> workloads.stream().map(workload -> new Task(set, workload, "auto", gap)))
        .toList();
  }

  /** Returns a task for auto on a generated instance. */
  static Task of(String set, String name, double gap) {
    return new Task(set, Workload.generated(name), "auto", gap);
  }

  @Override
  public String toString() {
    return "%s: %s on %s at %s"
        .formatted(set, algorithm, workload.name(), Measurements.number(gap));
  }
}
