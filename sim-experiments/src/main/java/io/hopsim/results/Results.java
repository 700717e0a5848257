package io.hopsim.results;

import io.hopsim.core.InputException;
import io.hopsim.scenario.Digest;
import java.nio.file.Path;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** A study's results, and the folder that they are in. Immutable. */
public final class Results {
  private final Path folder;
  private final Manifest manifest;
  private final List<Outcome> outcomes;

  Results(Path folder, Manifest manifest, List<Outcome> outcomes) {
    this.folder = folder;
    this.manifest = manifest;
    this.outcomes = List.copyOf(outcomes);
  }

  /** Loads a result folder, and warns if its CSV files have changed since they were written. */
  public static Results load(Path folder) {
    String absent =
        folder + " has no " + Manifest.FILE + "; name a folder that 'run' or 'plan' wrote";
    Manifest manifest = Manifest.read(folder).orElseThrow(() -> new InputException(absent));
    if (manifest.fingerprint().isEmpty()) {
      throw new InputException(
          folder + " holds an unfinished study; give the same command again to resume it");
    }
    List<Outcome> outcomes = CsvSheets.read(folder, manifest.swept());
    if (!fingerprint(folder).equals(manifest.fingerprint())) {
      LoggerFactory.getLogger(Results.class)
          .warn("the CSV files in {} have changed since they were written", folder);
    }
    return new Results(folder, manifest, outcomes);
  }

  /** Returns the scenario's name. */
  public String name() {
    return manifest.name();
  }

  /** Returns the folder that holds these results. */
  public Path folder() {
    return folder;
  }

  /** Returns the version of the program that made them. */
  public String version() {
    return manifest.version();
  }

  /** Returns a hash of the CSV files. A repeated study has the same one. */
  public String fingerprint() {
    return manifest.fingerprint();
  }

  /**
   * Covers the columns of result format 1, so that a new column leaves every fingerprint as it is.
   */
  static String fingerprint(Path folder) {
    Digest digest = new Digest();
    digest.append(CsvSheets.upTo("note", folder.resolve(Sheet.SUMMARY.file())));
    Stream.of(Sheet.values())
        .filter(sheet -> sheet != Sheet.SUMMARY && sheet.isAlwaysWritten())
        .forEach(sheet -> digest.add(folder.resolve(sheet.file())));
    return digest.finish();
  }

  /** Returns the swept keys. */
  public List<String> sweptKeys() {
    return manifest.swept();
  }

  /** Returns every case, variant by variant. */
  public List<Outcome> outcomes() {
    return outcomes;
  }

  /** Returns one variant's cases, in the order of its sweep. */
  public List<Outcome> outcomes(String variant) {
    return outcomes.stream().filter(outcome -> outcome.variant().equals(variant)).toList();
  }

  /** Returns the only case of a variant that has no sweep. */
  public Outcome outcome(String variant) {
    List<Outcome> found = outcomes(variant);
    if (found.size() != 1) {
      throw new NoSuchElementException(
          "the variant " + variant + " has " + found.size() + " cases, not one");
    }
    return found.get(0);
  }

  /** Returns the cases that were refused or broke down. Each has its reason in its note. */
  public List<Outcome> failures() {
    return outcomes.stream()
        .filter(outcome -> List.of("refused", "failed").contains(outcome.text("status")))
        .toList();
  }

  /**
   * Copies the results to a folder, and returns where they went. If the folder holds something
   * else, they go to NAME-2 or the next free name, so that nothing is lost.
   */
  public Path writeTo(Path target) {
    try (ResultFolder copy = ResultFolder.claim(target, true, manifest)) {
      ResultFolder.CONTENTS.stream()
          .flatMap(name -> ResultFolder.filesIn(folder.resolve(name)).stream())
          .forEach(file -> copy.copy(folder.relativize(file).toString(), file));
      copy.seal(this);
      return copy.path();
    }
  }

  /** Returns the summary table and the verdict, for a terminal. */
  @Override
  public String toString() {
    return Summary.of(this).toString();
  }

  Manifest manifest() {
    return manifest;
  }
}
