package io.hopsim.results.internal.verdict;

import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import io.hopsim.results.internal.Digits;
import io.hopsim.results.internal.Lifetime;
import io.hopsim.results.internal.Moments;
import io.hopsim.results.internal.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One contest, decided on one criterion. */
final class Ranking {
  /** Differences below these are not worth acting on, however certain they are. */
  private static final double LEAST_SHARE = 0.01;

  private static final double LEAST_DB = 0.05;

  final Criterion criterion;
  final Contest contest;
  final Measure measure;

  /** All that have a figure, best first, whether or not they can win. */
  final List<Contestant> ranked;

  /** Why some cannot win. */
  final List<Remark> excuses;

  Ranking(Criterion criterion, Contest contest) {
    this.criterion = criterion;
    this.contest = contest;
    Measure reading = Measure.of(criterion, contest);
    measure = reading;
    int sign = criterion == Criterion.LIFETIME ? -1 : 1;
    Comparator<Contestant> byFigure =
        Comparator.comparingDouble(each -> sign * each.mean(reading.figure()));
    ranked =
        contest.contestants().stream()
            .filter(each -> !Double.isNaN(each.mean(reading.figure())))
            .sorted(byFigure.thenComparing(each -> each.excuse(criterion, contest).isPresent()))
            .toList();
    excuses =
        contest.contestants().stream()
            .flatMap(each -> each.excuse(criterion, contest).stream())
            .toList();
  }

  double value(Contestant contestant) {
    return contestant.mean(measure.figure());
  }

  /** Returns why nobody wins; empty if somebody can. A win never passes to one that is behind. */
  String obstacle() {
    if (!measure.obstacle().isEmpty() || ranked.size() < 2) {
      return measure.obstacle();
    }
    if (criterion == Criterion.LIFETIME && contest.lacksAccuracies()) {
      return "only a run can compare the accuracies";
    }
    return excuse(ranked.get(0))
        .map(excuse -> excuse.name() + " comes first but " + excuse.singular())
        .orElse("");
  }

  boolean isOpen() {
    return !obstacle().isEmpty();
  }

  /** Returns whether the figures of the first and the last clearly differ. */
  boolean separates() {
    return differ(ranked.get(0), ranked.get(ranked.size() - 1));
  }

  /** Returns the best, with all that cannot be told from it; nobody if no choice follows. */
  List<Contestant> leaders() {
    List<Contestant> tied = tied();
    boolean outdoesSome =
        tied.size() < ranked.size()
            || contest.contestants().stream()
                .anyMatch(each -> Double.isNaN(value(each)) && excuse(each).isPresent());
    return isOpen() || !outdoesSome
        ? List.of()
        : tied.stream().filter(each -> excuse(each).isEmpty()).toList();
  }

  private List<Contestant> tied() {
    return tiedFirst(ranked);
  }

  /** A first with a wide interval must not shelter one that the second clearly beats. */
  List<Contestant> tiedFirst(List<Contestant> bestFirst) {
    List<Contestant> tied = new ArrayList<>();
    for (Contestant next : bestFirst) {
      if (tied.stream().anyMatch(ahead -> differ(ahead, next))) {
        break;
      }
      tied.add(next);
    }
    return tied;
  }

  Optional<Remark> excuse(Contestant contestant) {
    return contestant.excuse(criterion, contest);
  }

  boolean differ(Contestant one, Contestant other) {
    return measure.obstacle().isEmpty()
        && !isTrifle(one, other)
        && !(Math.abs(value(one) - value(other)) <= noise(one, other));
  }

  /** Returns the line of the verdict, without its title. */
  String sentence() {
    List<String> clauses = new ArrayList<>(List.of(finding()));
    // The obstacle has given the excuse of one that comes first.
    boolean firstIsExcused =
        isOpen() && measure.obstacle().isEmpty() && excuse(ranked.get(0)).isPresent();
    String first = firstIsExcused ? ranked.get(0).name() : "";
    if (!first.isEmpty() && ranked.size() > 2) {
      ranked.stream()
          .filter(each -> excuse(each).isEmpty())
          .findFirst()
          .ifPresent(next -> clauses.add(next.name() + " is the first that qualifies"));
    }
    // Among many variants, the opening sentence has said who falls short, and one more line will
    // do.
    int count = contest.contestants().size();
    if (count > 1 && (count <= Words.MOST_DETAILED || criterion == Criterion.ITERATIONS)) {
      clauses.addAll(
          Remark.grouped(excuses.stream().filter(excuse -> !excuse.name().equals(first)).toList()));
    }
    return String.join("; ", clauses)
        + "."
        + (measure.remark().isEmpty() ? "" : " " + measure.remark());
  }

  private String figures() {
    boolean all = ranked.size() <= Words.MOST_DETAILED;
    List<String> figures =
        ranked.stream()
            .limit(all ? ranked.size() : Words.MOST_DETAILED - 1)
            .map(each -> figure(each) + " for " + each.name())
            .toList();
    return " (" + (all ? Words.list(figures) : String.join(", ", figures) + ", ...") + ")";
  }

  private String finding() {
    if (contest.contestants().size() == 1) {
      return figure(ranked.get(0)) + (isOpen() ? ", but " + obstacle() : "");
    }
    if (ranked.size() == 1 && !isOpen()) {
      return figure(ranked.get(0)) + " for " + ranked.get(0).name();
    }
    String figures = figures();
    if (isOpen()) {
      return "no winner" + figures + ", since " + obstacle();
    }
    Contestant best = ranked.get(0);
    Contestant second = ranked.get(1);
    if (Double.isInfinite(value(second))) {
      return Words.list(tied().stream().map(Contestant::name).toList())
          + (isEndless(second) ? " never run flat" : " outlast the run")
          + (ranked.size() <= Words.MOST_DETAILED ? figures : "");
    }
    String ofNoise = ofNoise(best, second);
    if (differ(best, second)) {
      return best.name()
          + " wins by "
          + margin(best, second)
          + figures
          + (ofNoise.isEmpty() ? "" : ", beyond" + ofNoise)
          + drawsWon(best, second);
    }
    String names = Words.list(tied().stream().map(Contestant::name).toList());
    if (tied().stream().allMatch(each -> isTrifle(best, each))) {
      return names + " are level" + figures;
    }
    boolean hasFigure = tied().size() == 2 && !ofNoise.isEmpty();
    return names + " are within" + (hasFigure ? ofNoise : " the noise") + figures;
  }

  /** Words the noise between two; empty if it has no figure that means anything. */
  private String ofNoise(Contestant best, Contestant second) {
    double noise = noise(best, second);
    if (!(noise > 0) || !Double.isFinite(value(best))) {
      return "";
    } else if (criterion == Criterion.ACCURACY) {
      return " the noise of " + Words.decibels(Math.max(0.01, noise));
    }
    return noise < value(second) ? " the noise of " + Words.percent(noise / value(second)) : "";
  }

  private String drawsWon(Contestant best, Contestant second) {
    long won =
        best.group()
            .differences(second.group(), measure.figure())
            .filter(gap -> criterion == Criterion.LIFETIME ? gap > 0 : gap < 0)
            .count();
    int draws = best.cases().size();
    String lead = 2 * won > draws ? ", and leads for " : ", but leads for only ";
    return draws == 1 ? "" : lead + won + " of the " + draws + " " + contest.draws();
  }

  /** Words a winner's margin, to follow "by". */
  String margin(Contestant winner, Contestant loser) {
    return isEndless(winner) ? "never running flat" : criterion.margin(value(winner), value(loser));
  }

  /** Words one's figure beside another's, as what it has or needs. */
  String beside(Contestant one, Contestant other) {
    if (isEndless(one) || isEndless(other)) {
      return isEndless(one) ? "no battery that runs flat" : "a battery that runs flat";
    }
    return criterion.beside(value(one), value(other));
  }

  /** Returns whether it is known never to run flat, which is more than outlasting a run. */
  private boolean isEndless(Contestant contestant) {
    return Double.isInfinite(value(contestant))
        && contest.hasProjections()
        && contestant.count(each -> new Lifetime(each).isRefuted()) == 0;
  }

  String figure(Contestant contestant) {
    double value = value(contestant);
    if (Double.isInfinite(value)) {
      if (contestant.count(each -> new Lifetime(each).livesOnHarvest())
          == contestant.cases().size()) {
        return "life on the harvest";
      }
      if (contestant.count(each -> new Lifetime(each).hasBatteries()) == 0) {
        return "no battery";
      }
      return isEndless(contestant) ? "no flat battery" : "no death in the run";
    }
    if (measure.unit().equals(LifeMeasure.DAYS)) {
      return Digits.days(value) + LifeMeasure.DAYS;
    }
    return criterion == Criterion.ACCURACY
        ? Words.decibels(value)
        : Digits.brief(value) + measure.unit();
  }

  private boolean isTrifle(Contestant one, Contestant other) {
    double leastDb = contest.isAt("equal-msd") ? Contest.TUNING_DB : LEAST_DB;
    double least = criterion == Criterion.ACCURACY ? leastDb : LEAST_SHARE;
    return criterion.gap(value(one), value(other)) < least;
  }

  /**
   * Returns the 95% half-width of a difference: across draws, or else across trials; NaN if none.
   */
  private double noise(Contestant one, Contestant other) {
    if (one.cases().size() > 1) {
      return Moments.of(one.group().differences(other.group(), measure.figure())).halfWidth();
    }
    double sampling =
        DoubleStream.concat(paired(one, other), paired(other, one))
            .findAny()
            .orElse(Math.hypot(one.mean(measure.spread()), other.mean(measure.spread())));
    double cut =
        criterion == Criterion.UPKEEP
            ? Math.abs(one.mean(Measure::cutRound) - other.mean(Measure::cutRound))
            : 0;
    if (cut == 0) {
      return sampling;
    }
    // What is left after that artefact must itself be worth acting on.
    return cut + Math.max(Double.isNaN(sampling) ? 0 : sampling, LEAST_SHARE * value(one));
  }

  private DoubleStream paired(Contestant one, Contestant baseline) {
    Outcome outcome = one.cases().iterator().next();
    Table table = outcome.table(Sheet.DIFFERENCES);
    boolean applies =
        outcome.isComparableTo(baseline.group().heading())
            && (criterion == Criterion.UPKEEP
                || (criterion == Criterion.ACCURACY
                    && value(one) == outcome.msdDb().orElse(Double.NaN)));
    String column =
        criterion == Criterion.UPKEEP
            ? "energy_per_iteration_difference_ci"
            : "steady_msd_difference_ci_db";
    return IntStream.range(0, applies ? table.rows() : 0)
        .filter(row -> table.text("baseline", row).equals(baseline.group().variant()))
        .boxed()
        .flatMapToDouble(row -> table.number(column, row).stream());
  }
}
