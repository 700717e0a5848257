package io.hopsim.results.internal.verdict;

import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Summary;
import io.hopsim.results.Table;
import io.hopsim.results.internal.Moments;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One contest, decided on one criterion. */
final class Ranking {
  /** Differences below these are not worth acting on, however certain they are. */
  private static final double LEAST_SHARE = 0.01;

  private static final double LEAST_DB = 0.05;

  /** Pilot runs tune an MSD about this well. */
  private static final double TUNING_DB = 0.25;

  final Criterion criterion;
  final Contest contest;
  final Measure measure;

  /** Those that can win, best first. */
  final List<Contestant> ranked;

  /** Why each of the others cannot. */
  final List<String> excuses;

  Ranking(Criterion criterion, Contest contest) {
    this.criterion = criterion;
    this.contest = contest;
    Measure reading = Measure.of(criterion, contest);
    measure = reading;
    Function<Contestant, Optional<String>> excuse =
        each ->
            criterion == Criterion.ACCURACY
                ? each.fault(contest.draws())
                : each.shortfall(contest.level(), contest.draws());
    ranked =
        contest.contestants().stream()
            .filter(
                each -> excuse.apply(each).isEmpty() && !Double.isNaN(each.mean(reading.figure())))
            .sorted(
                Comparator.comparingDouble(
                    each ->
                        (criterion == Criterion.LIFETIME ? -1 : 1) * each.mean(reading.figure())))
            .toList();
    excuses = contest.contestants().stream().flatMap(each -> excuse.apply(each).stream()).toList();
  }

  double value(Contestant contestant) {
    return contestant.mean(measure.figure());
  }

  boolean isOpen() {
    return !measure.obstacle().isEmpty();
  }

  /** Returns the best, with all that cannot be told from it; nobody if no choice follows. */
  List<Contestant> leaders() {
    List<Contestant> leaders =
        ranked.stream().filter(each -> !differ(ranked.get(0), each)).toList();
    return isOpen() || (leaders.size() == ranked.size() && excuses.isEmpty()) ? List.of() : leaders;
  }

  boolean differ(Contestant one, Contestant other) {
    return !isOpen()
        && !isTrifle(one, other)
        && !(Math.abs(value(one) - value(other)) <= noise(one, other));
  }

  /** Returns the line of the verdict, without its title. */
  String sentence() {
    String excused =
        excuses.isEmpty()
            ? ""
            : "; "
                + String.join("; ", excuses.subList(0, Math.min(3, excuses.size())))
                + (excuses.size() > 3 ? "; and " + (excuses.size() - 3) + " more cannot win" : "");
    return finding() + excused + "." + (measure.remark().isEmpty() ? "" : " " + measure.remark());
  }

  private String finding() {
    if (contest.contestants().size() == 1) {
      return figure(ranked.get(0)) + (isOpen() ? ", but " + measure.obstacle() : "");
    }
    if (ranked.size() == 1 && !isOpen()) {
      return figure(ranked.get(0)) + " for " + ranked.get(0).name();
    }
    String figures =
        " ("
            + Words.list(ranked.stream().map(each -> figure(each) + " for " + each.name()).toList())
            + ")";
    if (isOpen()) {
      return "no winner" + figures + ", since " + measure.obstacle();
    }
    Contestant best = ranked.get(0);
    Contestant second = ranked.get(1);
    double noise = noise(best, second);
    String ofNoise =
        noise > 0 && Double.isFinite(value(best))
            ? " the noise of "
                + (criterion == Criterion.ACCURACY
                    ? Words.decibels(Math.max(0.01, noise))
                    : Words.percent(noise / value(second)))
            : "";
    if (differ(best, second)) {
      return best.name()
          + " wins by "
          + criterion.margin(value(best), value(second))
          + figures
          + (ofNoise.isEmpty() ? "" : ", beyond" + ofNoise)
          + drawsWon(best, second);
    }
    return Words.list(
            ranked.stream().filter(each -> !differ(best, each)).map(Contestant::name).toList())
        + (isTrifle(best, second) ? " are level" : " are within" + ofNoise)
        + figures;
  }

  private String drawsWon(Contestant best, Contestant second) {
    long won =
        best.group()
            .differences(second.group(), measure.figure())
            .filter(gap -> criterion == Criterion.LIFETIME ? gap > 0 : gap < 0)
            .count();
    return best.cases().size() == 1
        ? ""
        : (2 * won > best.cases().size() ? ", and leads for " : ", but leads for only ")
            + won
            + " of the "
            + best.cases().size()
            + " "
            + contest.draws();
  }

  private String figure(Contestant contestant) {
    double value = value(contestant);
    return Double.isInfinite(value)
        ? "no death in the run"
        : criterion == Criterion.ACCURACY
            ? Words.decibels(value)
            : Summary.brief(value) + measure.unit();
  }

  private boolean isTrifle(Contestant one, Contestant other) {
    return criterion.gap(value(one), value(other))
        < (criterion != Criterion.ACCURACY
            ? LEAST_SHARE
            : contest.isAt("equal-msd") ? TUNING_DB : LEAST_DB);
  }

  /**
   * Returns the 95% half-width of a difference: across draws, or else across trials; NaN if none.
   */
  private double noise(Contestant one, Contestant other) {
    if (one.cases().size() > 1) {
      return Moments.of(one.group().differences(other.group(), measure.figure())).halfWidth();
    }
    return DoubleStream.concat(paired(one, other), paired(other, one))
        .findAny()
        .orElse(Math.hypot(one.mean(measure.spread()), other.mean(measure.spread())));
  }

  private DoubleStream paired(Contestant one, Contestant baseline) {
    Outcome outcome = one.cases().iterator().next();
    Table table = outcome.table(Sheet.DIFFERENCES);
    boolean applies =
        outcome.isComparableTo(baseline.group().heading())
            && (criterion == Criterion.UPKEEP
                || (criterion == Criterion.ACCURACY
                    && value(one) == outcome.msdDb().orElse(Double.NaN)));
    return IntStream.range(0, applies ? table.rows() : 0)
        .filter(row -> table.text("baseline", row).equals(baseline.group().variant()))
        .boxed()
        .flatMapToDouble(
            row ->
                table
                    .number(
                        criterion == Criterion.UPKEEP
                            ? "energy_per_iteration_difference_ci"
                            : "steady_msd_difference_ci_db",
                        row)
                    .stream());
  }
}
