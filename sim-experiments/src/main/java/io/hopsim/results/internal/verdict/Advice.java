package io.hopsim.results.internal.verdict;

import io.hopsim.results.Summary;
import io.hopsim.results.internal.Ensemble;
import io.hopsim.results.internal.Target;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** The verdict's first sentence for one contest: which to choose, for what, and at what price. */
record Advice(Contest contest, List<Ranking> rankings) {
  /** Returns the sentence without its full stop. */
  String sentence() {
    if (contest.contestants().size() == 1) {
      return alone(contest.contestants().get(0));
    }
    List<String> choices = choices();
    Contestant favourite = favourite();
    List<String> clauses = new ArrayList<>();
    if (!choices.isEmpty() && contest.contestants().size() <= Words.MOST_DETAILED) {
      clauses.addAll(prices(favourite));
    }
    clauses.addAll(Remark.grouped(shortfalls()));
    String names = Words.list(contest.contestants().stream().map(Contestant::name).toList());
    String choice;
    if (!choices.isEmpty()) {
      boolean commas =
          choices.size() > 2
              || choices.get(0).contains(" and ")
              || choices.stream().anyMatch(each -> each.contains(" or "));
      choice = "choose " + String.join(commas ? ", or " : " or ", choices);
    } else if (isDeadHeat()) {
      choice = "nothing clearly separates " + names;
    } else {
      choice = "there is no clear choice";
    }
    int draws = favourite.cases().size();
    return contest.terms(true)
        + (contest.place().isEmpty() ? "" : " and at " + contest.place())
        + (draws > 1 ? ", over " + draws + " " + contest.draws() : "")
        + ", "
        + choice
        + (clauses.isEmpty() ? "" : ": " + String.join("; ", clauses))
        + caveat();
  }

  /** Returns whether all could be compared, and came out alike. */
  boolean isDeadHeat() {
    for (Ranking ranking : rankings) {
      boolean undecided = ranking.isOpen() && ranking.criterion != Criterion.LIFETIME;
      if (undecided
          || ranking.separates()
          || ranking.ranked.size() < contest.contestants().size()) {
        return false;
      }
    }
    return !rankings.isEmpty();
  }

  /** Returns who leads on what, as in "a for time and energy". A wide tie is no advice. */
  private List<String> choices() {
    Map<List<String>, List<String>> nouns = new LinkedHashMap<>();
    for (Ranking ranking : rankings) {
      List<Contestant> leaders = ranking.leaders();
      boolean tunedAlike =
          ranking.criterion == Criterion.ACCURACY
              && contest.isAt("equal-msd")
              && !ranking.separates();
      if (!leaders.isEmpty() && leaders.size() < Words.MOST_DETAILED && !tunedAlike) {
        List<String> names =
            contest.contestants().stream()
                .map(Contestant::name)
                .filter(name -> leads(ranking, name))
                .toList();
        nouns.computeIfAbsent(names, key -> new ArrayList<>()).add(ranking.criterion.noun);
      }
    }
    List<String> choices = new ArrayList<>();
    nouns.forEach((names, won) -> choices.add(Words.list(names, "or") + " for " + Words.list(won)));
    return choices;
  }

  /** Returns who never gets to the level, but for those that {@link Troubles} accounts for. */
  private List<Remark> shortfalls() {
    return contest.contestants().stream()
        .filter(each -> each.fault(contest.draws()).isEmpty() && each.count(Target::isMissed) == 0)
        .flatMap(each -> each.shortfall(contest.level(), contest.draws()).stream())
        .toList();
  }

  private List<String> prices(Contestant favourite) {
    List<String> prices = new ArrayList<>();
    List<String> alike = new ArrayList<>();
    for (Contestant other : contest.contestants()) {
      if (other.name().equals(favourite.name()) || other.fault(contest.draws()).isPresent()) {
        continue;
      }
      String price = price(other, favourite);
      if (!price.isEmpty()) {
        prices.add((prices.isEmpty() ? "against " + favourite.name() + ", " : "") + price);
      } else if (rankings.stream()
          .noneMatch(ranking -> ranking.isOpen() || Double.isNaN(ranking.value(other)))) {
        alike.add(other.name());
      }
    }
    if (!alike.isEmpty()) {
      prices.add(Words.list(alike) + " cannot be told from " + favourite.name());
    }
    return prices;
  }

  /** Returns a warning if the most accurate variant owes that to converging more slowly. */
  Optional<String> speedWarning() {
    Optional<Ranking> accuracy =
        on(Criterion.ACCURACY)
            .filter(ranking -> ranking.leaders().size() == 1 && ranking.ranked.size() > 1);
    // Step sizes that were tuned, or planned for a target, are not the user's to trade.
    boolean chosen =
        contest
            .cases()
            .anyMatch(
                outcome -> !outcome.text("on_target").isEmpty() || Target.of(outcome).isPresent());
    if (accuracy.isEmpty() || chosen) {
      return Optional.empty();
    }
    Contestant best = accuracy.get().ranked.get(0);
    ToDoubleFunction<Contestant> doubt =
        each ->
            each.cases().size() > 1
                ? 0
                : each.group().each(Ensemble.column("iterations_to_converge_ci")).sum()
                    / each.mean("iterations_to_converge");
    return accuracy.get().ranked.stream()
        .skip(1)
        .filter(
            other ->
                other.mean("convergence_rate")
                    > best.mean("convergence_rate")
                        * (1.03
                            + Math.hypot(doubt.applyAsDouble(best), doubt.applyAsDouble(other))))
        .findFirst()
        .map(
            other ->
                "The lead of "
                    + best.name()
                    + " is paid for in speed: it converges in "
                    + Summary.brief(best.mean("iterations_to_converge"))
                    + " iterations, against "
                    + Summary.brief(other.mean("iterations_to_converge"))
                    + " for "
                    + other.name()
                    + ". A smaller step size makes that trade too; compare.at=equal-msd compares"
                    + " fairly.");
  }

  private String caveat() {
    return on(Criterion.ACCURACY)
        .filter(Ranking::isOpen)
        .map(ranking -> "; accuracy is undecided, since " + ranking.obstacle())
        .orElse(
            speedWarning().map(any -> "; the lead in accuracy is paid for in speed").orElse(""));
  }

  /**
   * Returns the variant that the others are set against: the first of those that lead most often.
   */
  private Contestant favourite() {
    return contest.contestants().stream()
        .max(
            Comparator.<Contestant, Boolean>comparing(each -> each.shortfall("", "").isEmpty())
                .thenComparingLong(
                    each ->
                        rankings.stream().filter(ranking -> leads(ranking, each.name())).count()))
        .orElseThrow();
  }

  private static boolean leads(Ranking ranking, String name) {
    return ranking.leaders().stream().anyMatch(each -> each.name().equals(name));
  }

  private String price(Contestant other, Contestant favourite) {
    Function<Predicate<Criterion>, String> differences =
        wanted ->
            Words.list(
                rankings.stream()
                    .filter(
                        ranking ->
                            wanted.test(ranking.criterion)
                                && !Double.isNaN(ranking.value(other) + ranking.value(favourite))
                                && ranking.differ(other, favourite))
                    .map(
                        ranking ->
                            ranking.criterion.beside(
                                ranking.value(other), ranking.value(favourite)))
                    .toList());
    String needs = differences.apply(Criterion::isToLevel);
    String has = differences.apply(criterion -> !criterion.isToLevel());
    if (needs.isEmpty() && has.isEmpty()) {
      return "";
    }
    return other.name()
        + (has.isEmpty() ? "" : " has " + has)
        + (needs.isEmpty() || has.isEmpty() ? "" : ", and")
        + (needs.isEmpty() ? "" : " needs " + needs + " to reach " + contest.level());
  }

  private String alone(Contestant only) {
    String subject =
        (only.cases().size() > 1
                ? "Over " + only.cases().size() + " " + contest.draws() + ", the mean"
                : "The")
            + " network";
    Optional<Ranking> accuracy = on(Criterion.ACCURACY);
    List<String> facts = new ArrayList<>();
    accuracy.ifPresent(
        ranking ->
            facts.add(
                (ranking.isOpen() ? "ends at " : "settles at ")
                    + Words.decibels(ranking.value(only))));
    on(Criterion.ITERATIONS)
        .ifPresent(
            ranking ->
                facts.add(
                    "reaches "
                        + contest.level()
                        + " in "
                        + Summary.brief(ranking.value(only))
                        + " iterations"));
    shortfalls().forEach(shortfall -> facts.add(shortfall.singular()));
    if (only.count(outcome -> outcome.text("target_met").equals("true")) == only.cases().size()) {
      facts.add("meets its target" + (Double.isNaN(only.mean("trials")) ? " in theory" : ""));
    }
    if (only.count(Measure::livesOnHarvest) == only.cases().size()) {
      facts.add("lives on its harvest");
    }
    return subject
        + " "
        + (facts.isEmpty() ? "has no steady MSD" : Words.list(facts))
        + accuracy.filter(Ranking::isOpen).map(any -> ", but that is no steady state").orElse("");
  }

  private Optional<Ranking> on(Criterion criterion) {
    return rankings.stream().filter(ranking -> ranking.criterion == criterion).findAny();
  }
}
