package example;

import io.hopsim.results.Results;
import io.hopsim.scenario.Scenario;
import io.hopsim.study.Study;
import java.nio.file.Path;

/** Sets the lazy agent against ATC. */
public final class Compare {
  private Compare() {}

  /** Runs the study, and writes its results below the working folder. */
  public static void main(String[] args) {
    Scenario scenario =
        Scenario.named("lazy")
            .with("network.generator", "random")
            .with("run.trials", 100)
            .with("weights.rule", "uniform")
            .with("variant.atc.algorithm", "atc")
            .with("variant.lazy.algorithm", LazyAgent.class);
    Results results = Study.of(scenario).run();
    System.out.println(results);
    System.out.println("Results are in " + results.writeTo(Path.of("results/lazy")));
  }
}
