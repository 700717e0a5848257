package io.hopsim.study.internal.analysis;

import io.hopsim.results.internal.RoundCount;
import io.hopsim.scenario.internal.run.RunLength;
import io.hopsim.study.internal.preparation.PreparedCase;
import java.util.Optional;

/** What ended a run, so that advice to lengthen it names a key that would. */
enum Ending {
  COUNT("run.iterations", "raise run.iterations"),
  TIME("run.duration", "raise run.duration"),
  DEATH("run.until", "larger batteries would make it longer"),
  RECORDING("data.file", "the recording is too short");

  final String key;
  final String remedy;

  Ending(String key, String remedy) {
    this.key = key;
    this.remedy = remedy;
  }

  static Ending of(PreparedCase prepared, boolean dying) {
    RunLength length = prepared.setup().run().length();
    long period = prepared.simulation().timing().period();
    if (prepared.iterations() == recorded(prepared)) {
      return RECORDING;
    }
    if (length.duration().filter(nanos -> nanos / period == prepared.iterations()).isPresent()) {
      return TIME;
    }
    boolean outlastsCount = prepared.iterations() != prepared.setup().run().iterations();
    return length.until().isPresent() && (dying || outlastsCount) ? DEATH : COUNT;
  }

  /** Returns the iterations for which there are samples. */
  static int recorded(PreparedCase prepared) {
    return prepared
        .setup()
        .recording()
        .map(samples -> samples.iterations())
        .orElse(Integer.MAX_VALUE);
  }

  /** Returns why a run of this length can have no steady state, whatever its curve looks like. */
  Optional<String> misfit(PreparedCase prepared) {
    int every = prepared.simulation().workload().firmware().rounds().every();
    if (prepared.iterations() > recorded(prepared)) {
      return Optional.of(
          "the recording ends after "
              + recorded(prepared)
              + " iterations, and the silence after it is no steady state; leave run.iterations"
              + " out");
    }
    if (RoundCount.isTooFew(prepared.iterations(), every)) {
      return Optional.of(
          "a run of "
              + prepared.iterations()
              + " iterations is too short for rounds of "
              + every
              + ", which need at least "
              + RoundCount.FEWEST * every
              + "; "
              + remedy);
    }
    return Optional.empty();
  }
}
