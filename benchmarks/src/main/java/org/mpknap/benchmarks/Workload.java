package org.mpknap.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.InstanceFiles;
import org.mpknap.model.Instance;

/** An instance by its address, from which any process can load it: a file, or else its name. */
record Workload(String name, @Nullable Path file) {
  static Workload generated(String name) {
    return new Workload(name, null);
  }

  static List<Workload> generated(List<String> names) {
    return names.stream().map(Workload::generated).toList();
  }

  /** Returns the named instances, each with this seed in place of its own. */
  static List<Workload> generated(List<String> names, long seed) {
    return names.stream().map(name -> generated(InstanceName.withSeed(name, seed))).toList();
  }

  /** Returns a file, which is named {@code FOLDER/FILE} after the folder that holds it. */
  static Workload of(Path file) {
    Path whole = file.toAbsolutePath().normalize();
    return new Workload(
        Objects.requireNonNull(whole.getParent()).getFileName() + "/" + whole.getFileName(), whole);
  }

  /** Returns all files in and below the folder, but for tables and notes about them. */
  static List<Workload> inFolder(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(file -> Files.isRegularFile(file) && !file.toString().matches(".*\\.(csv|md)"))
          .sorted()
          .map(Workload::of)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot list the folder " + folder + ".", e);
    }
  }

  /** Returns the folder in the name of a file. */
  static Optional<String> folderIn(String name) {
    return Optional.of(name).filter(n -> n.contains("/")).map(n -> n.substring(0, n.indexOf('/')));
  }

  Instance load() {
    return file == null ? Generator.instance(name) : InstanceFiles.read(file).get(0).instance();
  }
}
