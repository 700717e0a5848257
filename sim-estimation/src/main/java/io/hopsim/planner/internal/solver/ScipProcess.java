package io.hopsim.planner.internal.solver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/** A JVM that runs SCIP. Native code can be neither interrupted nor survived within our own. */
final class ScipProcess {
  /**
   * Processes between requests. Each takes a second to load the library, so they are kept for as
   * long as a loaded library would be. They remember nothing, and end with this JVM.
   */
  private static final Queue<ScipProcess> IDLE = new ConcurrentLinkedQueue<>();

  /** How a process ends that Ctrl-C or a request to terminate has reached, on Unix and Windows. */
  private static final Set<Integer> STOPPED_BY_USER = Set.of(130, 143, 0xC000013A);

  private final Process process;

  private ScipProcess() throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            "-XX:+SuppressFatalErrorMessage",
            "-XX:-CreateCoredumpOnCrash",
            "--enable-native-access=ALL-UNNAMED",
            "-Djava.io.tmpdir=" + System.getProperty("java.io.tmpdir"),
            ScipWorker.class.getName());
    Map<String, String> variables = builder.environment();
    variables.keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    variables.put("CLASSPATH", classPath());
    process = builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
  }

  /** Returns whether there is a native library, even one that crashes. */
  static boolean isAvailable() {
    try {
      ScipProcess started = IDLE.isEmpty() ? new ScipProcess() : null;
      return started == null
          || (started.reply().isPresent() && IDLE.add(started))
          || started.process.exitValue() != ScipWorker.UNAVAILABLE;
    } catch (IOException e) {
      return false;
    }
  }

  /** Returns SCIP's answer, or nothing if it crashed. */
  static Optional<MPSolutionResponse> solve(MPModelRequest request) {
    try {
      ScipProcess worker = IDLE.poll();
      if (worker == null || !worker.process.isAlive()) {
        worker = new ScipProcess();
        if (worker.reply().isEmpty()) {
          return Optional.empty();
        }
      }
      Optional<MPSolutionResponse> response = worker.ask(request);
      if (response.isPresent()) {
        IDLE.add(worker);
      }
      return response;
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private Optional<MPSolutionResponse> ask(MPModelRequest request) {
    return await(
        () -> {
          request.writeDelimitedTo(process.getOutputStream());
          process.getOutputStream().flush();
          return read();
        });
  }

  private Optional<MPSolutionResponse> reply() {
    return await(this::read);
  }

  private MPSolutionResponse read() throws IOException {
    InputStream in = process.getInputStream();
    for (int next = in.read(); next != ScipWorker.REPLY; next = in.read()) {
      if (next < 0) {
        throw new EOFException();
      }
    }
    return requireNonNull(MPSolutionResponse.parseDelimitedFrom(in));
  }

  /** Waiting on a pipe cannot be interrupted, so another thread does it. */
  private Optional<MPSolutionResponse> await(Callable<MPSolutionResponse> exchange) {
    FutureTask<MPSolutionResponse> task = new FutureTask<>(exchange);
    new Thread(task, "scip").start();
    try {
      try {
        return Optional.of(task.get());
      } catch (ExecutionException e) {
        if (!process.waitFor(5, TimeUnit.SECONDS)) {
          process.destroyForcibly().waitFor();
        }
      }
    } catch (InterruptedException e) {
      process.destroy();
      Thread.currentThread().interrupt();
    }
    if (Thread.currentThread().isInterrupted() || STOPPED_BY_USER.contains(process.exitValue())) {
      throw new CancellationException("the planner was interrupted");
    }
    return Optional.empty();
  }

  /** Maven and Spark load us through class loaders of their own. */
  private static String classPath() throws IOException {
    List<String> entries = new ArrayList<>();
    for (ClassLoader loader = ScipProcess.class.getClassLoader();
        loader instanceof URLClassLoader own;
        loader = loader.getParent()) {
      for (URL url : own.getURLs()) {
        entries.add(
            new File(URLDecoder.decode(url.getPath().replace("+", "%2B"), UTF_8))
                .getCanonicalPath());
      }
    }
    entries.add(System.getProperty("java.class.path"));
    return String.join(File.pathSeparator, entries);
  }
}
