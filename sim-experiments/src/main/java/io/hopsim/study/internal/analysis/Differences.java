package io.hopsim.study.internal.analysis;

import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import io.hopsim.results.internal.Moments;
import io.hopsim.simulation.Tally;
import io.hopsim.study.internal.preparation.PreparedCase;
import io.hopsim.theory.Convergence;
import java.util.ArrayList;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Compares a case with others trial by trial. They saw the same samples, so most noise cancels. */
public final class Differences {
  /** A case that has results. */
  public record Party(PreparedCase prepared, Outcome outcome, Supplier<Stream<Tally>> tallies) {
    double number(String column) {
      return outcome.number(column).orElse(Double.NaN);
    }

    /** Returns what turns a trial's energy into energy per iteration of the time alive. */
    double rateOf(Moments energy) {
      return energy.mean() == 0 || outcome.table(Sheet.NODES).numbers("off_seconds").sum() == 0
          ? 1.0 / prepared.iterations()
          : outcome.number("energy_per_iteration").orElseThrow() / energy.mean();
    }
  }

  private record Gap(double value, double halfWidth) {}

  private Differences() {}

  /**
   * Returns a party's rows. Each pair is compared once: on the side that has the sweep, or else on
   * the later variant's.
   */
  public static Table among(List<Party> parties, int place) {
    Party party = parties.get(place);
    List<Party> baselines = new ArrayList<>();
    for (int other = 0; other < parties.size(); other++) {
      Outcome theirs = parties.get(other).outcome();
      if (party.outcome().isComparableTo(theirs)
          && (other < place || !theirs.isComparableTo(party.outcome()))) {
        baselines.add(parties.get(other));
      }
    }
    return of(party, baselines);
  }

  /** Returns a row for each baseline, in which a negative difference is in the party's favour. */
  private static Table of(Party party, List<Party> baselines) {
    List<Gap> msd =
        baselines.stream().map(baseline -> gap(party, baseline, Tally.Trial.STEADY_MSD)).toList();
    List<Gap> energy =
        baselines.stream().map(baseline -> gap(party, baseline, Tally.Trial.ENERGY)).toList();
    Table.Builder table =
        new Table.Builder(baselines.size())
            .texts("baseline", row -> baselines.get(row).outcome().variant())
            .numbers("steady_msd_difference_db", row -> msd.get(row).value())
            .numbers("steady_msd_difference_ci_db", row -> msd.get(row).halfWidth())
            .numbers("energy_per_iteration_difference", row -> energy.get(row).value())
            .numbers("energy_per_iteration_difference_ci", row -> energy.get(row).halfWidth());
    for (String column :
        List.of("iterations_to_converge", "seconds_to_converge", "energy_to_converge")) {
      table.numbers(
          column + "_difference", row -> party.number(column) - baselines.get(row).number(column));
    }
    return table.build();
  }

  private static Gap gap(Party party, Party baseline, Tally.Trial figure) {
    Function<Party, DoubleStream> trials =
        side -> side.tallies().get().flatMapToDouble(tally -> tally.each(figure));
    Moments mine = Moments.of(trials.apply(party));
    Moments theirs = Moments.of(trials.apply(baseline));
    // A difference in dB is, to first order, the difference of each trial's share of its mean.
    boolean inDb = figure == Tally.Trial.STEADY_MSD;
    double myScale = inDb ? Moments.relativeToDb(1 / mine.mean()) : party.rateOf(mine);
    double theirScale = inDb ? Moments.relativeToDb(1 / theirs.mean()) : baseline.rateOf(theirs);
    double value =
        inDb
            ? Convergence.decibels(mine.mean() / theirs.mean())
            : myScale * mine.mean() - theirScale * theirs.mean();
    if (party.prepared().trials() != baseline.prepared().trials()) {
      return new Gap(
          value, StrictMath.hypot(myScale * mine.halfWidth(), theirScale * theirs.halfWidth()));
    }
    PrimitiveIterator.OfDouble partner = trials.apply(baseline).iterator();
    Moments paired = new Moments();
    trials
        .apply(party)
        .forEachOrdered(each -> paired.accept(myScale * each - theirScale * partner.nextDouble()));
    return new Gap(value, paired.halfWidth());
  }
}
