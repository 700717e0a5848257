package io.hopsim.testing;

import io.hopsim.scenario.Scenario;
import java.nio.file.Path;
import java.util.List;

/** Scenarios that are easy to get wrong. The first line of each file says what is right. */
public final class Faults {
  private static final Path FOLDER = Path.of("src/test/resources/faults");

  private Faults() {}

  /** Returns the file of a scenario whose conclusion is at stake. */
  public static Path answer(String name) {
    return FOLDER.resolve("answers").resolve(name + ".properties");
  }

  /** Returns the file of a scenario whose input is easy to misread. */
  public static Path input(String name) {
    return FOLDER.resolve("files").resolve(name).resolve("scenario.properties");
  }

  /** Loads an {@link #answer}, with more settings. */
  public static Scenario scenario(String name, String... settings) {
    return Scenario.load(answer(name)).withAll(List.of(settings));
  }
}
