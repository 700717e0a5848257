package io.hopsim.results.internal.verdict;

import io.hopsim.results.Outcome;
import io.hopsim.results.internal.Digits;
import io.hopsim.results.internal.Lifetime;
import io.hopsim.results.internal.Target;
import io.hopsim.results.internal.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Answers, in the opening sentence, which variant lives longest at the accuracy asked for. */
record Longevity(Ranking ranking) {
  /** From here on, the little that a lifetime leaves out may well decide it. */
  private static final double LONG_DAYS = Lifetime.DAYS_PER_YEAR;

  /** Returns the clause for one contest or a sweep, after a semicolon; empty without batteries. */
  static String clause(List<Advice> points) {
    List<Longevity> answers = new ArrayList<>();
    for (Advice point : points) {
      point
          .on(Criterion.LIFETIME)
          .filter(ranking -> ranking.contest.hasProjections())
          .ifPresent(ranking -> answers.add(new Longevity(ranking)));
    }
    if (answers.isEmpty()) {
      return "";
    }
    String text = points.size() == 1 ? answers.get(0).answer() : tally(answers, points.size());
    List<Outcome> winners = answers.stream().flatMap(each -> each.winningCases().stream()).toList();
    return text.isEmpty() ? "" : "; " + text + omissions(winners);
  }

  /** Returns what must be said along with lifetimes of years that count less than a whole node. */
  static String omissions(List<Outcome> cases) {
    List<String> absent =
        cases.stream()
            .filter(each -> each.number("lifetime_days").orElse(0) >= LONG_DAYS)
            .flatMap(each -> Words.items(each.text("lifetime_left_out")).stream())
            .distinct()
            .toList();
    return absent.isEmpty() ? "" : ", which leaves out " + Words.list(absent);
  }

  private String answer() {
    if (ranking.contest.contestants().size() == 1) {
      return alone(ranking.ranked.get(0));
    }
    if (!ranking.measure.obstacle().isEmpty()) {
      return "lifetime is undecided";
    }
    List<Contestant> longest = longest();
    if (longest.isEmpty()) {
      return "no lifetime counts, since none is accurate enough";
    }
    boolean allTie = longest.size() == ranking.contest.contestants().size();
    String who = allTie ? "all live equally long" : names(longest) + verb(longest);
    return field() + who + " (" + details(longest.get(0), longest.size() == 1) + ")";
  }

  /** A death within the run is one of the {@link Troubles}, and a harvest is in the advice. */
  private String alone(Contestant only) {
    if (!ranking.measure.obstacle().isEmpty()
        || Double.isInfinite(ranking.value(only))
        || only.count(Troubles::losesNodes) == only.cases().size()) {
      return "";
    }
    String subject = only.cases().size() == 1 ? "its first node" : "on average, the first node";
    String node = only.cases().size() == 1 ? " (" + Words.nodes(firstToDie(only)) + ")" : "";
    return subject + node + " dies after " + span(only);
  }

  /** Returns the longest-lived of those that are accurate enough, with all that tie with it. */
  private List<Contestant> longest() {
    if (!ranking.measure.obstacle().isEmpty()) {
      return List.of();
    }
    return ranking.tiedFirst(
        ranking.ranked.stream().filter(each -> ranking.excuse(each).isEmpty()).toList());
  }

  private List<Outcome> winningCases() {
    List<Contestant> named = ranking.ranked.size() == 1 ? ranking.ranked : longest();
    return named.stream().flatMap(each -> each.cases().stream()).toList();
  }

  /** Returns the accuracy at which the answer holds, to open the clause. */
  private String field() {
    Contest contest = ranking.contest;
    if (contest.lacksAccuracies()) {
      return "at accuracies that only a run can compare, ";
    }
    if (contest.cases().anyMatch(each -> Target.of(each).isPresent())) {
      return "of those that meet the target, ";
    }
    if (contest.cases().allMatch(each -> each.number("level_db").isEmpty())) {
      return "with no accuracy to compare them at, ";
    }
    return "of those that reach " + contest.level() + ", ";
  }

  private String details(Contestant contestant, boolean withNode) {
    if (Double.isInfinite(ranking.value(contestant))) {
      return ranking.figure(contestant);
    }
    if (contestant.cases().size() > 1) {
      return span(contestant) + " on average";
    }
    return span(contestant)
        + (withNode ? ", limited by " + Words.nodes(firstToDie(contestant)) : "");
  }

  private String span(Contestant contestant) {
    boolean projected = contestant.count(each -> new Lifetime(each).isProjected()) > 0;
    boolean inIterations =
        ranking.contest.contestants().size() > 1 && LifeMeasure.countsIterations(ranking.contest);
    return (projected ? "a projected " : "")
        + (inIterations
            ? Digits.brief(ranking.value(contestant)) + " iterations"
            : Words.span(contestant.mean(each -> new Lifetime(each).seconds())));
  }

  private static List<String> firstToDie(Contestant contestant) {
    return new Lifetime(contestant.group().draws().values().iterator().next()).firstToDie();
  }

  /** Says who lives longest at how many points of a sweep. */
  private static String tally(List<Longevity> answers, int points) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (Longevity answer : answers) {
      List<Contestant> longest = answer.longest();
      if (longest.size() == 1) {
        counts.merge(names(longest) + verb(longest), 1, Integer::sum);
      } else if (longest.size() > 1) {
        counts.merge("the longest lives tie", 1, Integer::sum);
      }
    }
    if (counts.isEmpty()) {
      return "lifetime is undecided";
    }
    List<String> parts = new ArrayList<>();
    counts.forEach(
        (who, count) ->
            parts.add(who + (count == points ? " everywhere" : " at " + Words.points(count))));
    boolean unknown = answers.stream().anyMatch(each -> each.ranking.contest.lacksAccuracies());
    String field =
        unknown ? "at accuracies that only a run can compare, " : "of those accurate enough, ";
    return field + Words.list(parts) + longestSpan(answers);
  }

  private static String longestSpan(List<Longevity> answers) {
    double most = 0;
    String text = "";
    for (Longevity answer : answers) {
      for (Contestant contestant : answer.longest()) {
        double seconds = contestant.mean(each -> new Lifetime(each).seconds());
        if (Double.isFinite(seconds) && seconds > most) {
          most = seconds;
          text = " (" + answer.span(contestant) + " at " + answer.ranking.contest.place() + ")";
        }
      }
    }
    return text;
  }

  private static String names(List<Contestant> contestants) {
    return Words.list(contestants.stream().map(Contestant::name).toList());
  }

  private static String verb(List<Contestant> longest) {
    return Words.verb(longest, " lives longest", " live longest");
  }
}
