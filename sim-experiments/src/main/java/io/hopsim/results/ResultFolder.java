package io.hopsim.results;

import io.hopsim.core.InputException;
import io.hopsim.results.internal.Cases;
import io.hopsim.results.internal.Ensemble;
import io.hopsim.scenario.StoredScenario;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** A folder that one study holds, under a lock. Each file appears in it whole or not at all. */
public final class ResultFolder implements AutoCloseable {
  /** Where finished units of work wait until the study is complete. */
  private static final String WORK = "work";

  private static final String ENSEMBLE = "ensemble.csv";
  private static final String UNIT_SUFFIX = ".unit";

  /** Everything that a study may write, beside the manifest. */
  static final List<String> CONTENTS =
      Stream.concat(
              Stream.of(Sheet.values()).map(Sheet::file),
              Stream.of(
                  ENSEMBLE,
                  "report.html",
                  "summary.tex",
                  "scenario.properties",
                  "inputs",
                  StoredScenario.PLANS,
                  "firmware",
                  "figures",
                  "exports",
                  "traces"))
          .toList();

  private static final String LOCK = ".lock";

  /** Produces a file's contents. */
  @FunctionalInterface
  public interface Content {
    /** Writes to a path whose name ends as the file's will. */
    void writeTo(Path file) throws IOException;
  }

  private final Path path;
  private final FileChannel lock;
  private final Manifest manifest;
  private final boolean fresh;

  private ResultFolder(Path path, Manifest manifest) throws IOException {
    this.path = path;
    this.manifest = manifest;
    Files.createDirectories(path);
    lock =
        FileChannel.open(path.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (!acquire(lock)) {
        throw new InputException(
            path + " is in use by another run; wait for it, or choose another folder with --out");
      }
      // Another study may have come and gone since the first look.
      requireFree(path, manifest);
    } catch (RuntimeException e) {
      lock.close();
      throw e;
    }
    fresh = !Files.exists(path.resolve(Manifest.FILE));
  }

  /**
   * Takes a folder for a study, and stores the scenario and its inputs there.
   *
   * @param orBeside whether to go on to NAME-2, NAME-3 and so on if the folder holds something else
   */
  public static ResultFolder claim(
      Path wanted, boolean orBeside, String name, StoredScenario scenario, boolean simulated) {
    Manifest manifest =
        new Manifest(Version.current(), name, scenario.identity(), simulated, List.of(), "");
    ResultFolder folder = claim(wanted, orBeside, manifest);
    try {
      scenario.inputs().forEach((place, source) -> folder.copy(place, source));
      folder.write("scenario.properties", scenario.text());
      return folder;
    } catch (RuntimeException e) {
      folder.close();
      throw e;
    }
  }

  static ResultFolder claim(Path wanted, boolean orBeside, Manifest manifest) {
    Path path = wanted;
    for (int number = 2; orBeside && obstacle(path, manifest).isPresent(); number++) {
      path = wanted.resolveSibling(wanted.getFileName() + "-" + number);
    }
    requireFree(path, manifest);
    try {
      ResultFolder folder = new ResultFolder(path, manifest);
      // A run over a mere plan is unfinished from now on, so that no later plan clears its work.
      if (folder.fresh || Manifest.read(path).orElseThrow().simulated() != manifest.simulated()) {
        folder.describe(List.of(), "");
      }
      return folder;
    } catch (FileSystemException e) {
      String reason = Objects.requireNonNullElse(e.getReason(), e.getClass().getSimpleName());
      throw refusal(path, "cannot be written (" + reason + ")");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Takes a complete folder again, to redraw its report. */
  public static ResultFolder reopen(Results results) {
    return claim(results.folder(), false, results.manifest());
  }

  /** Returns the place, within the folder, of a finished unit of work. */
  public static String unitFile(String name) {
    return WORK + "/" + name + UNIT_SUFFIX;
  }

  /** Returns where the folder is. */
  public Path path() {
    return path;
  }

  /** Writes a file atomically. Any thread may call this, each for its own file. */
  public void write(String name, Content content) {
    Path target = path.resolve(name);
    Path draft = target.resolveSibling(".part-" + target.getFileName());
    try {
      try {
        Files.createDirectories(Objects.requireNonNull(target.getParent()));
        content.writeTo(draft);
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + target + " (" + e.getMessage() + ")", e);
    }
  }

  /** Writes a text file atomically. */
  public void write(String name, String text) {
    write(name, file -> Files.write(file, text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Writes the CSV files, and returns the results. The folder is complete after {@link #seal}. */
  public Results store(List<Outcome> outcomes) {
    for (Sheet sheet : Sheet.values()) {
      if (sheet.isAlwaysWritten()
          || outcomes.stream().anyMatch(outcome -> outcome.table(sheet).rows() > 0)) {
        writeSheet(sheet.file(), sheet, outcomes);
      }
    }
    Ensemble ensemble = Ensemble.of(outcomes);
    if (ensemble.isPooled()) {
      writeSheet(ENSEMBLE, Sheet.SUMMARY, ensemble.means());
    }
    return new Results(
        path, manifest.completed(Cases.sweptKeys(outcomes), Results.fingerprint(path)), outcomes);
  }

  /**
   * Marks the folder as complete, and drops its units of work unless a failed case may be retried.
   */
  public void seal(Results results) {
    describe(results.manifest().swept(), results.fingerprint());
    if (results.failures().isEmpty()) {
      Path work = path.resolve(WORK);
      filesIn(work).stream()
          .filter(file -> file.toString().endsWith(UNIT_SUFFIX))
          .forEach(ResultFolder::delete);
      work.toFile().delete();
    }
  }

  /** Undoes the claim on a new folder, when the study turns out to have nothing to run. */
  public void abandon() {
    if (fresh) {
      Stream.concat(CONTENTS.stream(), Stream.of(WORK, Manifest.FILE))
          .map(path::resolve)
          .forEach(ResultFolder::delete);
    }
  }

  /** Returns a new folder that is removed when the program ends. */
  public static Path temporary() {
    try {
      Path folder = Files.createTempDirectory("hopsim");
      Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(folder)));
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the files at or below a path, in order. */
  public static List<Path> filesIn(Path root) {
    return walk(root).stream().filter(Files::isRegularFile).toList();
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void writeSheet(String name, Sheet sheet, List<Outcome> outcomes) {
    write(
        name,
        file -> {
          try (Writer out = Files.newBufferedWriter(file)) {
            CsvSheets.write(out, sheet, outcomes);
          }
        });
  }

  void copy(String name, Path source) {
    write(
        name,
        file -> {
          // Files.copy would carry over a read-only flag, which Windows then refuses to replace.
          try (OutputStream out = Files.newOutputStream(file)) {
            Files.copy(source, out);
          }
        });
  }

  private void describe(List<String> swept, String fingerprint) {
    write(
        Manifest.FILE,
        file -> Files.writeString(file, manifest.completed(swept, fingerprint).toJson()));
  }

  private boolean acquire(FileChannel lock) {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    } catch (IOException e) {
      LoggerFactory.getLogger(ResultFolder.class)
          .warn(
              "{} is on a file system without locks, so take care that no other run uses it", path);
      return true;
    }
  }

  private static Optional<String> obstacle(Path path, Manifest manifest) {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      return Optional.of("is a file");
    }
    try {
      Optional<Manifest> present = Manifest.read(path);
      if (present.isPresent()) {
        return present
            .filter(older -> !manifest.supersedes(older))
            .map(older -> "holds the results of another study or run, which would be lost");
      }
    } catch (InputException e) {
      return Optional.of("holds results that this version cannot read");
    }
    return Stream.concat(CONTENTS.stream(), Stream.of(WORK))
        .filter(name -> Files.exists(path.resolve(name), LinkOption.NOFOLLOW_LINKS))
        .findFirst()
        .map(name -> "already has its own " + name + ", which would be lost");
  }

  private static void requireFree(Path path, Manifest manifest) {
    Optional<String> obstacle = obstacle(path, manifest);
    if (obstacle.isPresent()) {
      throw refusal(path, obstacle.get());
    }
  }

  private static InputException refusal(Path path, String reason) {
    return new InputException(path + " " + reason + "; choose another folder with --out");
  }

  private static List<Path> walk(Path root) {
    try (Stream<Path> paths = Files.exists(root) ? Files.walk(root) : Stream.empty()) {
      return paths.sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void delete(Path root) {
    walk(root).stream().sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
  }
}
