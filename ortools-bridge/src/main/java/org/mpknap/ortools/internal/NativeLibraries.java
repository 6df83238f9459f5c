package org.mpknap.ortools.internal;

import com.google.ortools.Loader;
import com.google.ortools.init.OrToolsVersion;
import com.google.ortools.sat.CpModelProto;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Loads OR-Tools on first use, once, and tries it: its own loader can fail without a word. */
public final class NativeLibraries {
  private static volatile @Nullable CompletableFuture<Optional<String>> loading;

  private NativeLibraries() {}

  /** Returns whether OR-Tools is installed and has not failed to load. This does not load it. */
  public static boolean mayLoad() {
    CompletableFuture<Optional<String>> begun = loading;
    return begun == null
        ? NativeLibraries.class.getResource("/com/google/ortools/Loader.class") != null
        : !begun.isDone() || begun.isCompletedExceptionally() || begun.join().isEmpty();
  }

  /** Returns why OR-Tools does not work in this JVM, if it does not. */
  public static synchronized Optional<String> failure() {
    try {
      if (loading == null || loading.isCompletedExceptionally()) {
        // On a thread of its own: an interrupt while the libraries are unpacked would fail for
        // good.
        loading =
            CompletableFuture.supplyAsync(
                NativeLibraries::load, task -> new Thread(task, "mpknap-or-tools-loader").start());
      }
      return loading.join();
    } catch (CompletionException | OutOfMemoryError passing) {
      // A lack of heap or of threads may be over by the next call, which tries again.
      return Optional.of("OR-Tools could not be loaded just now (%s).".formatted(passing));
    }
  }

  /** Loads OR-Tools, or throws an {@link IllegalStateException} that says why it cannot. */
  public static void require() {
    Optional<String> failure = failure();
    if (failure.isPresent()) {
      throw new IllegalStateException(failure.get());
    }
  }

  private static Optional<String> load() {
    try {
      Loader.loadNativeLibraries();
      OrToolsVersion.getVersionString();
      var unused = CpModelProto.getDefaultInstance(); // Fails if protobuf is too old.
      return Optional.empty();
    } catch (LinkageError | RuntimeException e) {
      if (e instanceof NoClassDefFoundError
          && String.valueOf(e.getMessage()).startsWith("com/google/ortools")) {
        return Optional.of(
            "OR-Tools is not installed. Use the full archive of mpknap, or put"
                + " com.google.ortools:ortools-java on the class path. The algorithm auto works"
                + " without it.");
      }
      return Optional.of(
          ("OR-Tools could not be loaded on %s %s (%s). It has no build for Alpine or Windows on"
                  + " ARM. It needs its jar for this platform, such as ortools-linux-x86-64,"
                  + " a temporary folder that it can write to and run from,"
                  + " protobuf-java 4.33.1 or newer, and on Windows a JDK with a current"
                  + " msvcp140.dll. The algorithm auto works without it.")
              .formatted(System.getProperty("os.name"), System.getProperty("os.arch"), e));
    }
  }
}
