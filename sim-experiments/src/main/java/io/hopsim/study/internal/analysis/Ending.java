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
    if (prepared.iterations() == prepared.recorded()) {
      return RECORDING;
    }
    if (length.duration().filter(nanos -> nanos / period == prepared.iterations()).isPresent()) {
      return TIME;
    }
    boolean outlastsCount = prepared.iterations() != prepared.setup().run().iterations();
    return length.until().isPresent() && (dying || outlastsCount) ? DEATH : COUNT;
  }

  /** Returns why a run of this length can have no steady state, whatever its curve looks like. */
  Optional<String> misfit(PreparedCase prepared) {
    if (prepared.iterations() > prepared.recorded()) {
      String end = "the recording ends after " + prepared.recorded() + " iterations";
      return Optional.of(
          end + ", and the silence after it is no steady state; leave run.iterations out");
    }
    int every = prepared.every();
    if (RoundCount.isTooFew(prepared.iterations(), every)) {
      String run = "a run of " + prepared.iterations() + " iterations";
      String rounds = "rounds of " + every + ", which need at least " + RoundCount.FEWEST * every;
      return Optional.of(run + " is too short for " + rounds + "; " + remedy);
    }
    return Optional.empty();
  }
}
