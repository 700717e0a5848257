package io.hopsim.benchmarks;

import io.hopsim.results.ResultFolder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Times pairs of whole processes. The host's speed drifts, so each job runs right after its base.
 */
final class SpeedComparison {
  private static final int PAIRS = 3;
  private static final String SIZE = "run.iterations=2000 run.trials=";
  private static final String ATC = "algorithm=atc weights.rule=uniform " + SIZE;
  private static final String LOSSY = " radio.channel=lossy radio.delivery=0.8";
  private static final String LAUNCHER = "./hopsim";

  /** The commit of release 0.2.0. */
  private static final String RELEASE = "e590d5d";

  private record Job(String launcher, String settings) {
    Job(String settings) {
      this(LAUNCHER, settings);
    }

    double seconds() {
      List<String> words = List.of(launcher, "run", "config/random20.properties", "--threads", "2");
      return Measured.launched(words, ResultFolder.temporary(), settings).seconds();
    }
  }

  private SpeedComparison() {}

  static void run() {
    Comparison.heading("job, over ATC on an ideal radio", "job", "base", "ratio");
    Job atc = new Job(ATC + 2000);
    String sums = "algorithm=aggregate " + SIZE + 2000 + LOSSY;
    compare("ATC with 20% loss", new Job(ATC + 2000 + LOSSY), atc);
    compare(
        "mATC with 20% loss, on the plain search's plan for budget 110",
        new Job("firmware.file=benchmarks/plans/random20-110.json " + SIZE + 2000 + LOSSY), atc);
    compare("sync sums with 20% loss", new Job(sums), atc);
    compare(
        "ATC with 20% loss in bursts of 20 ms",
        new Job(ATC + 2000 + LOSSY + " radio.burst-length=20ms"), atc);
    compare(
        "Algorithm 2 with 20% loss, 3 broadcasts a node",
        new Job("algorithm=adaptive-matc energy.cost=unit budget.node=3 " + SIZE + 2000 + LOSSY),
        atc);
    compare(
        "sync sums on TSCH with 20% loss and two retries",
        new Job(sums + " radio.mac=tsch radio.retries=2"), atc);

    Comparison.heading("job, over another", "job", "base", "ratio");
    String steps =
        IntStream.rangeClosed(5, 20)
            .mapToObj(step -> step * 5 + "e-3")
            .collect(Collectors.joining(","));
    compare(
        "16 step sizes of 2000 trials, over one of 32,000",
        new Job(ATC + "2000 sweep.lms.step-size=" + steps),
        new Job(ATC + 32_000));
    releasedLauncher()
        .ifPresent(
            released -> {
              compare(
                  "ATC with 8000 trials, over release 0.2.0",
                  new Job(ATC + 8000),
                  new Job(released, ATC + 8000));
              compare(
                  "ATC with one trial, over release 0.2.0",
                  new Job(ATC + 1),
                  new Job(released, ATC + 1));
            });
  }

  /** Prints the pair whose ratio is the median. */
  private static void compare(String title, Job job, Job base) {
    record Pair(double base, double job) {}
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < PAIRS; i++) {
      pairs.add(new Pair(base.seconds(), job.seconds()));
    }
    pairs.sort(Comparator.comparingDouble(pair -> pair.job / pair.base));
    Pair median = pairs.get(PAIRS / 2);
    Comparison.row(
        "%s | %.2f s | %.2f s | %.2f", title, median.job, median.base, median.job / median.base);
  }

  /** Builds that release from the history, if this is a clone, and returns its own launcher. */
  private static Optional<String> releasedLauncher() {
    String folder = "benchmarks/target/" + RELEASE;
    String unpack = "[ -f $1/hopsim ] || { mkdir -p $1 && git archive $2 | tar -x -C $1; }";
    return Measured.of(
            List.of("sh", "-c", unpack + " && $1/hopsim --version", "sh", folder, RELEASE))
        .map(built -> folder + "/hopsim");
  }
}
