package io.hopsim.study;

import io.hopsim.results.ResultFolder;
import io.hopsim.results.Results;
import io.hopsim.scenario.Case;
import io.hopsim.scenario.Scenario;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Runs studies for tests that read no figure. Drawing takes longer than a small simulation. */
public final class Studies {
  private Studies() {}

  /** As {@link Study#run}, with no report. */
  public static Results run(Scenario scenario) {
    return execute(scenario, ResultFolder.temporary(), true);
  }

  /** As {@link Study#plan}, with no report. */
  public static Results plan(Scenario scenario) {
    return execute(scenario, ResultFolder.temporary(), false);
  }

  /** Plans, and perhaps simulates, in a folder. */
  public static Results execute(Scenario scenario, Path folder, boolean simulate) {
    List<Case> cases = scenario.cases();
    try (ResultFolder claimed =
        ResultFolder.claim(folder, false, scenario.name(), scenario.stored(), simulate)) {
      StudyRun run = new StudyRun(cases, claimed, Optional.empty());
      run.plan(simulate);
      if (simulate) {
        run.simulate(Workers.threads(1));
      }
      Results results = claimed.store(run.assemble(simulate));
      claimed.seal(results);
      return results;
    }
  }
}
