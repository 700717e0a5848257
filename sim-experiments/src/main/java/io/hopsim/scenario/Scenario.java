package io.hopsim.scenario;

import io.hopsim.core.InputException;
import io.hopsim.scenario.internal.CaseFactory;
import io.hopsim.scenario.internal.Heartbeat;
import io.hopsim.settings.internal.Entry;
import io.hopsim.settings.internal.Expansion;
import io.hopsim.settings.internal.Overlays;
import io.hopsim.settings.internal.PropertyLine;
import io.hopsim.settings.internal.SettingsFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A study's settings, from a properties file and overrides. Immutable, and checked only when used.
 */
public final class Scenario {
  private final String name;
  private final List<SettingsFile> sources;

  private Scenario(String name, List<SettingsFile> sources) {
    this.name = name;
    this.sources = sources;
  }

  /** Returns a scenario with no settings yet. */
  public static Scenario named(String name) {
    return new Scenario(name, List.of());
  }

  /** Reads a file. */
  public static Scenario load(Path file) {
    List<SettingsFile> sources = SettingsFile.read(file);
    return new Scenario(file.getFileName().toString().replaceFirst("(?<=.)\\.[^.]*$", ""), sources);
  }

  /** Reads a file from the working folder or the one above, where an IDE's module would find it. */
  public static Scenario load(String path) {
    Path above = Path.of("..").resolve(path);
    return load(!Files.exists(Path.of(path)) && Files.exists(above) ? above : Path.of(path));
  }

  /**
   * Returns this scenario with one key overridden, which also ends any sweep over it. The value may
   * be text, a number, a path from the working folder, a list or a class. Empty text unsets the
   * key.
   */
  public Scenario with(String key, Object value) {
    return with(
        "with()",
        key,
        value instanceof Collection<?> items
            ? items.stream().map(Scenario::text).collect(Collectors.joining(", "))
            : text(value));
  }

  private Scenario with(String where, String key, String value) {
    PropertyLine line = new PropertyLine(where, key.strip(), value.strip().replaceAll("\\R", " "));
    return new Scenario(
        name,
        Stream.concat(sources.stream(), SettingsFile.of(List.of(line), Path.of("")).stream())
            .toList());
  }

  /** Returns this scenario with overrides written as {@code key=value}. */
  public Scenario withAll(List<String> assignments) {
    Scenario scenario = this;
    for (String assignment : assignments) {
      int equals = assignment.indexOf('=');
      if (equals < 0) {
        throw new InputException("--set " + assignment + ": write it as key=value");
      }
      scenario =
          scenario.with("--set", assignment.substring(0, equals), assignment.substring(equals + 1));
    }
    return scenario;
  }

  /** Returns the file's name without its extension. */
  public String name() {
    return name;
  }

  /**
   * Checks the settings, reads the files that they name, logs warnings, and returns every variant
   * at every sweep point. A case that cannot be set up carries its reason.
   *
   * @throws InputException with all problems at once, if a setting is wrong or no case can run
   */
  public List<Case> cases() {
    Overlays overlays = overlays();
    List<String> problems = new ArrayList<>(overlays.problems);
    List<Entry> valid =
        overlays.entries.stream().filter(entry -> isValid(entry, overlays, problems)).toList();
    CaseFactory factory = new CaseFactory(name);
    if (!problems.isEmpty()) {
      problems.addAll(CaseFactory.problemsInNetworkFiles(valid));
      InputException.throwIfAny(problems);
    }
    List<Expansion.Point> points = Expansion.of(valid, overlays.variants, overlays.vocabulary);
    List<Case> cases =
        Heartbeat.awaiting(
            "setting up", () -> points.stream().map(point -> create(point, factory)).toList());
    if (cases.stream().allMatch(each -> each.setup().isEmpty())) {
      InputException.throwIfAny(cases.stream().map(Case::problem).toList());
    }
    Logger log = LoggerFactory.getLogger(Scenario.class);
    Stream.concat(
            Expansion.idle(valid, points, overlays.vocabulary).stream(),
            factory.warnings().stream())
        .forEach(log::warn);
    return cases;
  }

  /** Returns the form in which a result folder keeps this scenario, which must be valid. */
  public StoredScenario stored() {
    return StoredScenario.of(overlays());
  }

  private static Case create(Expansion.Point point, CaseFactory factory) {
    Optional<Setup> setup = Optional.empty();
    String problem = "";
    try {
      setup = Optional.of(new Setup(factory.create(point.settings())));
    } catch (InputException e) {
      problem = String.valueOf(e.getMessage());
    }
    factory.requireRoom();
    return new Case(point.variant(), point.swept(), setup, problem);
  }

  Overlays overlays() {
    return new Overlays(sources, CaseFactory.VOCABULARY);
  }

  private static boolean isValid(Entry entry, Overlays overlays, List<String> problems) {
    String variant = entry.address().variant();
    try {
      if (!variant.isEmpty()
          && !overlays.variants.isEmpty()
          && !overlays.variants.contains(variant)) {
        String listed = String.join(", ", overlays.variants);
        throw new IllegalArgumentException(
            "'" + variant + "' is not among the variants " + listed + "; add it to that list");
      }
      if (!entry.value().isEmpty()) {
        entry.validate();
      }
      return true;
    } catch (IllegalArgumentException | InputException e) {
      problems.add(entry.describe(String.valueOf(e.getMessage())));
      return false;
    }
  }

  private static String text(Object value) {
    return value instanceof Class<?> type ? type.getName() : value.toString();
  }
}
