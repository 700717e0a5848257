package io.hopsim.results.internal.verdict;

import io.hopsim.results.internal.Digits;
import io.hopsim.results.internal.Ensemble;
import io.hopsim.results.internal.Lifetime;
import io.hopsim.results.internal.Target;
import io.hopsim.results.internal.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;

/** The verdict's first sentence for one contest: which to choose, for what, and at what price. */
record Advice(Contest contest, List<Ranking> rankings) {
  /** A rate that is not this many times another is not worth a warning, however certain. */
  private static final double CLEARLY_FASTER = 1.03;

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
    return contest.terms(/* withFigure= */ true)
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
    List<Contestant> ranked = accuracy.get().ranked;
    for (Contestant other : ranked.subList(1, ranked.size())) {
      double margin = CLEARLY_FASTER + Math.hypot(doubt(best), doubt(other));
      if (other.mean("convergence_rate") > best.mean("convergence_rate") * margin) {
        String slow = Digits.brief(best.mean("iterations_to_converge")) + " iterations";
        String fast = Digits.brief(other.mean("iterations_to_converge")) + " for " + other.name();
        String price = " is paid for in speed: it converges in " + slow + ", against " + fast + ".";
        String remedy =
            " A smaller step size makes that trade too; compare.at=equal-msd compares fairly.";
        return Optional.of("The lead of " + best.name() + price + remedy);
      }
    }
    return Optional.empty();
  }

  /** Returns the relative spread of a lone case's speed. */
  private static double doubt(Contestant each) {
    double spread = each.group().each(Ensemble.column("iterations_to_converge_ci")).sum();
    return each.cases().size() > 1 ? 0 : spread / each.mean("iterations_to_converge");
  }

  private String caveat() {
    Optional<Ranking> open = on(Criterion.ACCURACY).filter(Ranking::isOpen);
    if (open.isPresent()) {
      return "; accuracy is undecided, since " + open.get().obstacle();
    }
    return speedWarning().isPresent() ? "; the lead in accuracy is paid for in speed" : "";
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
    List<String> has = new ArrayList<>();
    List<String> needs = new ArrayList<>();
    for (Ranking ranking : rankings) {
      double mine = ranking.value(other);
      double theirs = ranking.value(favourite);
      if (!Double.isNaN(mine + theirs) && ranking.differ(other, favourite)) {
        List<String> kind = ranking.criterion.isToLevel() ? needs : has;
        kind.add(ranking.beside(other, favourite));
      }
    }
    StringJoiner price = new StringJoiner(", and ", other.name() + " ", "").setEmptyValue("");
    if (!has.isEmpty()) {
      price.add("has " + Words.list(has));
    }
    if (!needs.isEmpty()) {
      price.add("needs " + Words.list(needs) + " to reach " + contest.level());
    }
    return price.toString();
  }

  private String alone(Contestant only) {
    int draws = only.cases().size();
    String article = draws > 1 ? "Over " + draws + " " + contest.draws() + ", the mean" : "The";
    Optional<Ranking> accuracy = on(Criterion.ACCURACY);
    List<String> facts = new ArrayList<>();
    boolean isOpen = accuracy.isPresent() && accuracy.get().isOpen();
    if (accuracy.isPresent()) {
      facts.add((isOpen ? "ends at " : "settles at ") + Words.decibels(accuracy.get().value(only)));
    }
    Optional<String> count = on(Criterion.ITERATIONS).map(each -> Digits.brief(each.value(only)));
    count.ifPresent(
        text -> facts.add("reaches " + contest.level() + " in " + text + " iterations"));
    shortfalls().forEach(shortfall -> facts.add(shortfall.singular()));
    if (only.count(outcome -> outcome.text("target_met").equals("true")) == only.cases().size()) {
      facts.add("meets its target" + (Double.isNaN(only.mean("trials")) ? " in theory" : ""));
    }
    if (only.count(outcome -> new Lifetime(outcome).livesOnHarvest()) == only.cases().size()) {
      facts.add("lives on its harvest");
    }
    String said = facts.isEmpty() ? "has no steady MSD" : Words.list(facts);
    return article + " network " + said + (isOpen ? ", but that is no steady state" : "");
  }

  Optional<Ranking> on(Criterion criterion) {
    return rankings.stream().filter(ranking -> ranking.criterion == criterion).findAny();
  }
}
