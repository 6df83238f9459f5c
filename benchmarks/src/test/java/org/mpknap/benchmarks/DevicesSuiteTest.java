package org.mpknap.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class DevicesSuiteTest {
  @TempDir private Path folder;

  @Test
  void aDeviceIsMeasuredOnlyWhereItIsUsed() throws IOException {
    List<String> rows = run("scarce", 20_000_000);
    assertThat(rows).contains("1.0E-4,annealing,0,,,,");
    assertThat(rows).anyMatch(row -> row.matches(".*,dropping redundant constraints,1,.+-count"));
  }

  @Test
  void theCapInStepsEndsASolve() throws IOException {
    // The search of the core, which has the devices, is never reached.
    assertThat(run("k3000", 1)).contains("1.0E-4,surcharges,0,,,,");
    assertThat(run("k3000", 20_000_000)).doesNotContain("1.0E-4,surcharges,0,,,,");
  }

  private List<String> run(String only, long steps) throws IOException {
    String[] arguments = {
      "--count=0", "--gaps=1e-4", "--only=" + only, "--steps=" + steps, "--output=" + folder
    };
    assertThat(new CommandLine(new DevicesSuite()).execute(arguments)).isZero();
    return Files.readAllLines(folder.resolve("devices.csv"));
  }
}
