package io.hopsim.results.internal.verdict;

import io.hopsim.results.Summary;
import io.hopsim.results.internal.Ensemble;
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
  String sentence() {
    List<String> parts = new ArrayList<>();
    if (contest.contestants().size() == 1) {
      return alone(contest.contestants().get(0));
    }
    Map<List<String>, List<String>> choices = new LinkedHashMap<>();
    for (Ranking ranking : rankings) {
      if (!ranking.leaders().isEmpty()
          && !(ranking.criterion == Criterion.ACCURACY
              && contest.isAt("equal-msd")
              && ranking.leaders().equals(ranking.ranked))) {
        choices
            .computeIfAbsent(
                contest.contestants().stream()
                    .map(Contestant::name)
                    .filter(name -> leads(ranking, name))
                    .toList(),
                key -> new ArrayList<>())
            .add(ranking.criterion.noun);
      }
    }
    Contestant favourite = favourite();
    for (Contestant other : contest.contestants()) {
      if (!other.name().equals(favourite.name()) && !choices.isEmpty()) {
        String price = price(other, favourite);
        String against = "against " + favourite.name() + ", ";
        parts.add(
            price.startsWith(against) && parts.stream().anyMatch(part -> part.startsWith(against))
                ? price.substring(against.length())
                : price);
      }
    }
    List<String> said =
        new ArrayList<>(parts.subList(0, parts.size() > Words.MOST ? 2 : parts.size()));
    if (said.size() < parts.size()) {
      said.add("the table has the other " + (parts.size() - said.size()));
    }
    List<String> advice =
        choices.entrySet().stream()
            .map(
                choice ->
                    Words.list(choice.getKey(), "or") + " for " + Words.list(choice.getValue()))
            .toList();
    String choice =
        choices.isEmpty()
            ? "nothing clearly separates "
                + Words.list(contest.contestants().stream().map(Contestant::name).toList())
            : "choose "
                + String.join(
                    advice.size() > 2 || advice.get(0).contains(" and ") ? ", or " : " or ", advice)
                + ": "
                + String.join("; ", said);
    int draws = favourite.cases().size();
    return contest.terms(true)
        + (contest.place().isEmpty() ? "" : " and at " + contest.place())
        + (draws > 1 ? ", over " + draws + " " + contest.draws() : "")
        + ", "
        + choice
        + caveat()
        + ".";
  }

  /** Returns a warning if the most accurate variant owes that to converging more slowly. */
  Optional<String> speedWarning() {
    Optional<Ranking> accuracy =
        on(Criterion.ACCURACY)
            .filter(ranking -> ranking.leaders().size() == 1 && ranking.ranked.size() > 1);
    if (accuracy.isEmpty() || contest.isAt("equal-msd") || contest.isAt("best-step")) {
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
        .map(ranking -> "; accuracy is undecided, since " + ranking.measure.obstacle())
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
    Optional<String> shortfall = other.shortfall(contest.level(), contest.draws());
    if (shortfall.isPresent()) {
      String accuracy = differences.apply(criterion -> criterion == Criterion.ACCURACY);
      return shortfall.get()
          + (accuracy.isEmpty() ? "" : ", and has " + accuracy + " than " + favourite.name());
    }
    String needs = differences.apply(Criterion::isToLevel);
    String has = differences.apply(criterion -> !criterion.isToLevel());
    if (needs.isEmpty() && has.isEmpty()) {
      return other.name() + " cannot be told from " + favourite.name();
    }
    return "against "
        + favourite.name()
        + ", "
        + other.name()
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
    only.shortfall(contest.level(), contest.draws())
        .ifPresent(reason -> facts.add(reason.substring(only.name().length() + 1)));
    on(Criterion.LIFETIME)
        .filter(ranking -> !ranking.isOpen())
        .ifPresent(
            ranking ->
                facts.add(
                    "loses its first node after "
                        + Summary.brief(ranking.value(only))
                        + ranking.measure.unit()));
    return subject
        + " "
        + (facts.isEmpty() ? "has no steady MSD" : Words.list(facts))
        + accuracy.filter(Ranking::isOpen).map(any -> ", but that is no steady state").orElse("")
        + ".";
  }

  private Optional<Ranking> on(Criterion criterion) {
    return rankings.stream().filter(ranking -> ranking.criterion == criterion).findAny();
  }
}
