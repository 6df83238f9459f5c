package org.mpknap.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The sets of instances on which auto is measured beside its peers. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PeerSuites {
  private PeerSuites() {}

  @Command(name = "held-out", description = "35 instances that no solver was tuned on.")
  static final class HeldOut extends ComparisonSuite {
    private static final List<String> FAMILIES =
        List.of("uncorr", "weak", "strong", "inverse", "subset");
    private static final List<String> SIZES =
        List.of(
            "n200-t10-r100000",
            "n500-t20-r1000000",
            "n1000-t50-r10000",
            "n2000-t12-r1000",
            "n5000-t52-r10000",
            "n20000-t100-r1000");

    @Option(names = "--seed", description = "The seed in every instance's name.")
    private long seed = 738_291;

    /** Each family meets every size, both kinds with both supply shapes, and scenarios once. */
    @Override
    List<Workload> workloads() {
      List<Workload> workloads = new ArrayList<>();
      for (int family = 0; family < FAMILIES.size(); family++) {
        for (int size = 0; size < SIZES.size(); size++) {
          String kind = (family + size) % 2 == 0 ? "hard" : "soft";
          workloads.add(workload(kind, family, SIZES.get(size), family / 2 + size / 2));
        }
      }
      for (int family = 0; family < FAMILIES.size(); family++) {
        String kind = family % 2 == 0 ? "stoch" : "equal";
        workloads.add(workload(kind, family, "n1000-t12-r1000", family / 2));
      }
      return workloads;
    }

    @Override
    void conclude(List<Row> rows) throws IOException {
      new DotPlot(rows).write(file("svg"));
    }

    private Workload workload(String kind, int family, String size, int turn) {
      String supply = turn % 2 == 0 ? "ramp" : "even";
      return Workload.generated(
          String.join("-", kind, FAMILIES.get(family), size, supply, "s" + seed));
    }
  }

  @Command(name = "order-books", description = "14 order books and schedules, at the usual gap.")
  static final class OrderBooks extends ComparisonSuite {
    private static final List<String> NAMES =
        List.of(
            "hard-market-n300-t12-r20000-season-s1",
            "soft-market-n2000-t52-r20000-ramp-s1",
            "stoch-market-n500-t12-r20000-season-s1-k5",
            "hard-list-n1000-t52-r20000-ramp-s1",
            "soft-list-n10000-t365-r20000-season-s1",
            "stoch-list-n300-t26-r20000-ramp-s1-k2",
            "hard-discount-n5000-t52-r20000-season-s1",
            "soft-discount-n500-t26-r20000-ramp-s1",
            "stoch-discount-n1000-t52-r20000-ramp-s1-k3",
            "hard-fee-n2000-t52-r20000-ramp-s1",
            "stoch-fee-n2000-t12-r20000-season-s1-k10",
            "jobs-uncorr-n1000-r100-u10-v90-s1",
            "jobs-weak-n2000-r100-u30-v70-s1",
            "jobs-strong-n5000-r100-u10-v50-s1");

    @Option(names = "--seed", description = "The seed in every instance's name.")
    private long seed = 771_205;

    @Override
    List<Workload> workloads() {
      return Workload.generated(NAMES, seed);
    }

    @Override
    List<Double> usualGaps() {
      return List.of(1e-4);
    }
  }

  @Command(name = "extension", description = "10 instances with storage, costs and quantities.")
  static final class Extension extends ComparisonSuite {
    private static final List<String> NAMES =
        List.of(
            "hard-market-n1000-t52-r20000-season-s1-store",
            "hard-weak-n1000-t26-r10000-season-s1-store-hold",
            "soft-market-n1000-t52-r20000-season-s1-hold",
            "soft-market-n10000-t52-r20000-season-s1-store-hold-tiers",
            "soft-strong-n1000-t12-r10000-season-s1-store-tiers",
            "soft-market-n300-t12-r20000-season-s1-hold-setup",
            "soft-uncorr-n2000-t52-r1000-season-s1-store-hold-setup",
            "hard-uncorr-n1000-t12-r10000-ramp-s1-copies",
            "hard-strong-n500-t12-r10000-ramp-s1-copies",
            "soft-market-n2000-t52-r20000-season-s1-store-hold-tiers-copies");

    @Option(names = "--seed", description = "The seed in every instance's name.")
    private long seed = 1;

    @Override
    List<Workload> workloads() {
      return Workload.generated(NAMES, seed);
    }

    /** The optimum is timed too, but only the usual gap is compared. */
    @Override
    boolean runsPeersAt(double gap) {
      return gap > 0;
    }

    @Override
    List<String> warmUpInstances() {
      return List.of(
          "hard-weak-n1000-t20-r10000-season-s0-store-hold",
          "soft-market-n3000-t20-r20000-season-s0-store-hold-tiers",
          "soft-uncorr-n500-t12-r1000-season-s0-hold-setup",
          "hard-strong-n500-t10-r10000-ramp-s0-copies");
    }
  }

  @Command(name = "generated", description = "Any generated instances, by name.")
  static final class Generated extends ComparisonSuite {
    @Parameters(
        arity = "1..*",
        paramLabel = "NAME",
        description = "Such as hard-strong-n1000-t10-r1000000-ramp-s1.")
    private List<String> names;

    @Override
    List<Workload> workloads() {
      return Workload.generated(names);
    }
  }

  @Command(name = "files", description = "The instance files in some folders, solved exactly.")
  static final class InFolders extends ComparisonSuite {
    @Parameters(arity = "1..*", paramLabel = "FOLDER", description = "Such as public/kplib.")
    private List<Path> folders;

    @Override
    List<Workload> workloads() {
      return folders.stream().flatMap(folder -> Workload.inFolder(folder).stream()).toList();
    }

    @Override
    List<Double> usualGaps() {
      return List.of(0.0);
    }
  }
}
