package org.mpknap.benchmarks;

import com.google.common.base.Splitter;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** One build of mpknap in a class loader of its own, so that two can take turns in one JVM. */
final class IsolatedBuild implements Closeable {
  /** What a build says of its solve: whether it reached the gap, its value and its bound. */
  record Claim(boolean proven, BigDecimal value, BigDecimal bound) {}

  private final URLClassLoader loader;

  /** Loads the build from these jars or folders of classes. */
  IsolatedBuild(List<Path> classPath) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path entry : classPath) {
      urls.add(entry.toUri().toURL());
    }
    urls.add(PreparedSolve.class.getProtectionDomain().getCodeSource().getLocation());
    loader = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  /** Loads the running build a second time, so that it starts as cold as any other. */
  static IsolatedBuild current() throws IOException {
    return new IsolatedBuild(
        Splitter.on(File.pathSeparator)
            .splitToStream(System.getProperty("java.class.path"))
            .map(Path::of)
            .toList());
  }

  /** Returns this build's {@link PreparedSolve}. */
  @SuppressWarnings("unchecked") // The class is ours, though another loader defines it.
  Supplier<Claim> prepare(String json, Task task, double limitSeconds) {
    // Solvers are services, which a build may look for through the context class loader.
    Thread thread = Thread.currentThread();
    ClassLoader usual = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      var solve =
          (Supplier<List<?>>)
              loader
                  .loadClass(PreparedSolve.class.getName())
                  .getConstructor(String.class, String.class, double.class, double.class)
                  .newInstance(json, task.algorithm(), task.gap(), limitSeconds);
      return () -> {
        List<?> parts = solve.get();
        return new Claim(
            (Boolean) parts.get(0), (BigDecimal) parts.get(1), (BigDecimal) parts.get(2));
      };
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new IllegalStateException(
          "Cannot run %s from %s.".formatted(task, loader.getURLs()[0]), e);
    } finally {
      thread.setContextClassLoader(usual);
    }
  }

  @Override
  public void close() throws IOException {
    loader.close();
  }
}
