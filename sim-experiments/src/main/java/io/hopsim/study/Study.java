package io.hopsim.study;

import io.hopsim.core.InputException;
import io.hopsim.report.FigureFormat;
import io.hopsim.report.Report;
import io.hopsim.results.ResultFolder;
import io.hopsim.results.Results;
import io.hopsim.scenario.Case;
import io.hopsim.scenario.Scenario;
import io.hopsim.scenario.internal.Heartbeat;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Plans and simulates a scenario. Immutable.
 *
 * <p>Work is stored in the study's folder as it finishes, so the same study in the same folder
 * resumes where it was stopped. Results do not depend on that, nor on who does the work.
 */
public final class Study {
  private final Scenario scenario;
  private final Workers workers;
  private final Supplier<Path> folder;
  private final boolean orBeside;
  private final Consumer<Results> listener;

  private Study(
      Scenario scenario,
      Workers workers,
      Supplier<Path> folder,
      boolean orBeside,
      Consumer<Results> listener) {
    this.listener = listener;
    this.scenario = scenario;
    this.workers = workers;
    this.folder = folder;
    this.orBeside = orBeside;
  }

  /** Returns a study that runs on all cores, in a temporary folder. */
  public static Study of(Scenario scenario) {
    return new Study(
        scenario,
        Workers.threads(Runtime.getRuntime().availableProcessors()),
        ResultFolder::temporary,
        false,
        results -> {});
  }

  /**
   * Returns this study in a folder. It is refused if it would replace anything that is not its own.
   */
  public Study in(Path path) {
    return new Study(scenario, workers, () -> path, false, listener);
  }

  /**
   * Returns this study in a folder or, if that holds something else, in NAME-2, NAME-3 and so on.
   */
  public Study near(Path path) {
    return new Study(scenario, workers, () -> path, true, listener);
  }

  /** Returns this study on other workers. */
  public Study on(Workers others) {
    return new Study(scenario, others, folder, orBeside, listener);
  }

  /** Returns this study with an action for its results, which runs before the report is drawn. */
  public Study onResults(Consumer<Results> action) {
    return new Study(scenario, workers, folder, orBeside, action);
  }

  /**
   * Plans, simulates, and writes the results and the report.
   *
   * @throws InputException if the scenario or the folder is refused
   */
  public Results run() {
    return execute(true);
  }

  /** As {@link #run}, but with firmware and theory alone. */
  public Results plan() {
    return execute(false);
  }

  private Results execute(boolean simulate) {
    Report.prepare();
    List<Case> cases = scenario.cases();
    try (ResultFolder claimed =
            ResultFolder.claim(
                folder.get(), orBeside, scenario.name(), scenario.stored(), simulate);
        StudyRun run =
            new StudyRun(cases, claimed, simulate ? Optional.of(workers) : Optional.empty())) {
      Heartbeat.during("planning and tuning", () -> run.plan(simulate));
      if (simulate) {
        run.simulate(workers);
      }
      Results results =
          Heartbeat.awaiting("analysing and writing", () -> claimed.store(run.assemble(simulate)));
      listener.accept(results);
      Heartbeat.during("drawing", () -> Report.write(results, claimed, formats(cases)));
      claimed.seal(results);
      return results;
    }
  }

  private static Set<FigureFormat> formats(List<Case> cases) {
    return cases.stream()
        .flatMap(each -> each.setup().stream())
        .flatMap(setup -> setup.spec().run().figures().stream())
        .map(name -> FigureFormat.valueOf(name.toUpperCase(Locale.ROOT)))
        .collect(Collectors.toSet());
  }
}
