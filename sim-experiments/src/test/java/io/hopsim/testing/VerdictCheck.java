package io.hopsim.testing;

import io.hopsim.results.Outcome;
import io.hopsim.results.Results;
import io.hopsim.results.Summary;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a printed verdict as a user would, and holds it against summary.csv. It shares no code with
 * the verdict.
 */
public final class VerdictCheck {
  /** Steady MSDs that are further apart than this are not equal. */
  private static final double EQUAL_DB = 0.3;

  /** No noise excuses a result that is this far above its target. */
  private static final double MISS_DB = 0.51;

  private static final Pattern SWEEP_WIN = Pattern.compile("(.+) wins at (\\d+) of \\d+ points.*");
  private static final Pattern ADVICE = Pattern.compile("choose (.+?)(: |; |\\.$)");

  /** A measure: how its line starts, what the opening sentence calls it, and its column. */
  private enum Measure {
    ACCURACY("Accuracy", "accuracy", "steady_msd_db"),
    ITERATIONS("Iterations to", "iterations", "iterations_to_level"),
    TIME("Time to", "time", "seconds_to_level"),
    ENERGY("Energy to", "energy", "energy_to_level"),
    UPKEEP("Energy per iteration", "energy per iteration", "energy_per_iteration"),
    LIFETIME("Lifetime", "lifetime", "first_death_seconds");

    final String title;
    final String noun;
    final String column;

    Measure(String title, String noun, String column) {
      this.title = title;
      this.noun = noun;
      this.column = column;
    }
  }

  private final List<Outcome> cases;
  private final List<String> lines;
  private final String opening;
  private final List<String> over;
  private final List<String> found = new ArrayList<>();

  private VerdictCheck(List<Outcome> cases, List<String> lines) {
    this.cases = cases;
    this.lines = lines;
    opening = lines.get(0);
    over =
        cases.stream()
            .flatMap(outcome -> Pattern.compile(", ").splitAsStream(outcome.text("compare_over")))
            .toList();
  }

  /** Returns each place where the verdict disagrees with its table; nothing if it is sound. */
  public static List<String> contradictions(Results results) {
    return contradictions(results.outcomes(), Summary.of(results).verdict());
  }

  /** Holds any text against the cases, so that the check itself can be tested. */
  public static List<String> contradictions(List<Outcome> cases, List<String> verdict) {
    VerdictCheck check = new VerdictCheck(cases, verdict);
    check.checkTargets();
    check.checkOpening();
    check.checkEqualMsd();
    for (Measure measure : Measure.values()) {
      check.checkWinners(measure);
    }
    if (Pattern.compile("NaN|Infinity|\\bnull\\b").matcher(String.join(" ", verdict)).find()) {
      check.found.add("the verdict prints something that is no number: " + verdict);
    }
    return check.found;
  }

  private void checkTargets() {
    for (Outcome outcome : cases) {
      boolean simulatedPeak =
          outcome.text("target_for").equals("peak") && outcome.number("trials").isPresent();
      double excess =
          number(outcome, simulatedPeak ? "peak_msd_db" : "steady_msd_db")
              - number(outcome, "planned_msd_db");
      String met = outcome.text("target_met");
      boolean wrong =
          (excess > MISS_DB && !met.equals("false"))
              || (excess <= 0 && !dies(outcome) && !met.equals("true"));
      if (wrong) {
        found.add(outcome.label() + " is " + excess + " dB above its target, but met=" + met);
      }
    }
  }

  private void checkOpening() {
    require(VerdictCheck::dies, "a death", "\\bdies?\\b|first node|runs? flat");
    require(
        outcome -> isOk(outcome) && outcome.text("target_met").equals("false"),
        "a miss",
        "\\bmiss");
    require(outcome -> outcome.text("status").equals("diverged"), "a divergence", "diverge");
    require(outcome -> outcome.text("status").equals("refused"), "a refusal", "refused");
    require(outcome -> outcome.text("status").equals("failed"), "a failure", "\\bfail");
  }

  private void require(Predicate<Outcome> happened, String what, String words) {
    if (cases.stream().anyMatch(happened) && !Pattern.compile(words).matcher(opening).find()) {
      found.add("the opening sentence hides " + what + ": " + opening);
    }
  }

  private void checkEqualMsd() {
    if (!opening.contains("equal steady MSD")) {
      return;
    }
    for (Map<String, List<Outcome>> contest : contests()) {
      DoubleSummaryStatistics msds =
          figures(contest, Measure.ACCURACY, "").values().stream()
              .mapToDouble(msd -> msd)
              .summaryStatistics();
      if (msds.getMax() - msds.getMin() > EQUAL_DB) {
        found.add("the MSDs run from " + msds.getMin() + " to " + msds.getMax() + ": " + opening);
      }
    }
  }

  private void checkWinners(Measure measure) {
    String line =
        lines.stream()
            .skip(1)
            .filter(any -> any.startsWith(measure.title))
            .findFirst()
            .orElse(": ");
    String body = line.substring(line.indexOf(": ") + 2);
    for (String clause : body.split("; ", -1)) {
      Matcher sweep = SWEEP_WIN.matcher(clause);
      if (sweep.matches()) {
        requireWins(sweep.group(1), Integer.parseInt(sweep.group(2)), measure, line);
      } else if (clause.contains(" wins by ")) {
        requireWins(clause.substring(0, clause.indexOf(" wins by ")), 1, measure, line);
      }
    }
    Matcher advice = ADVICE.matcher(opening);
    if (!advice.find()) {
      return;
    }
    // Where several are named, as in "a or b for time", none is said to win.
    for (Map<String, List<Outcome>> contest : contests()) {
      for (String name : contest.keySet()) {
        String chosen = "(^|, or )" + Pattern.quote(name) + " for ((?! for |, or ).)*\\b";
        String noun = measure.noun + "\\b(?! per)";
        String choices =
            advice.group(1).replaceAll("^(\\S+ for [a-z ]+) or (\\S+ for )", "$1, or $2");
        if (Pattern.compile(chosen + noun).matcher(choices).find()) {
          requireWins(name, 1, measure, line);
        }
      }
    }
  }

  private void requireWins(String name, int claimed, Measure measure, String line) {
    int possible = 0;
    for (Map<String, List<Outcome>> contest : contests()) {
      Map<String, Double> figures = figures(contest, measure, line);
      double own = figures.getOrDefault(name, Double.NaN);
      boolean leads =
          !Double.isNaN(own) && figures.values().stream().noneMatch(other -> other < own);
      if (contest.containsKey(name) && (leads || isMeasuredAnew(contest, measure))) {
        possible++;
      }
    }
    String problem =
        name
            + " is said to win on "
            + measure.noun
            + ", but the table has it behind: "
            + opening
            + " "
            + line;
    if (possible < claimed && !found.contains(problem)) {
      found.add(problem);
    }
  }

  /** The table cannot speak for a variant that the verdict measures to another point's level. */
  private boolean isMeasuredAnew(Map<String, List<Outcome>> contest, Measure measure) {
    return measure.column.endsWith("_to_level")
        && contest.values().stream()
                .map(own -> own.stream().map(outcome -> outcome.text("level_db")).toList())
                .filter(levels -> !levels.contains(""))
                .distinct()
                .count()
            > 1;
  }

  /** Returns each contestant's mean figure, of which less is better. */
  private Map<String, Double> figures(
      Map<String, List<Outcome>> contest, Measure measure, String line) {
    boolean beforeDeaths =
        contest.values().stream().flatMap(List::stream).anyMatch(VerdictCheck::dies);
    Map<String, Double> figures = new LinkedHashMap<>();
    contest.forEach(
        (name, own) ->
            own.stream()
                .filter(VerdictCheck::isOk)
                .mapToDouble(outcome -> figure(outcome, measure, beforeDeaths, line))
                .filter(figure -> !Double.isNaN(figure))
                .average()
                .ifPresent(mean -> figures.put(name, mean)));
    return figures;
  }

  private static double figure(
      Outcome outcome, Measure measure, boolean beforeDeaths, String line) {
    if (measure == Measure.LIFETIME) {
      double seconds = outcome.number(measure.column).orElse(Double.POSITIVE_INFINITY);
      boolean projected = outcome.number("death_share").orElse(0) < 1 && line.contains("Projected");
      if (projected) {
        seconds = 86_400 * outcome.number("lifetime_days").orElse(Double.POSITIVE_INFINITY);
      }
      return -seconds
          / (line.contains("count in iterations") ? number(outcome, "iteration_seconds") : 1);
    }
    if (measure == Measure.ACCURACY) {
      return beforeDeaths ? number(outcome, "opening_msd_db") : outcome.msdDb().orElse(Double.NaN);
    }
    return number(outcome, measure.column);
  }

  /** Returns the cases that meet at each sweep point, by the name that the verdict gives them. */
  private List<Map<String, List<Outcome>>> contests() {
    boolean oneVariant = cases.stream().map(Outcome::variant).distinct().count() == 1;
    List<Map<String, String>> points = cases.stream().map(this::point).distinct().toList();
    List<Map<String, List<Outcome>>> contests = new ArrayList<>();
    for (Map<String, String> point : points) {
      Map<String, List<Outcome>> contest = new LinkedHashMap<>();
      for (Outcome outcome : cases) {
        if (point.entrySet().containsAll(point(outcome).entrySet())) {
          contest.computeIfAbsent(outcome.variant(), name -> new ArrayList<>()).add(outcome);
        }
      }
      boolean refined =
          points.stream()
              .anyMatch(
                  other ->
                      other.size() > point.size()
                          && other.entrySet().containsAll(point.entrySet()));
      if (contest.size() > 1 && !refined) {
        contests.add(contest);
      }
    }
    if (contests.isEmpty()) {
      Map<String, List<Outcome>> all = new LinkedHashMap<>();
      for (Outcome outcome : cases) {
        Outcome heading = new Outcome(outcome.variant(), point(outcome), Map.of());
        String name =
            oneVariant && !heading.point().isEmpty() ? heading.pointLabel() : heading.label();
        all.computeIfAbsent(name, any -> new ArrayList<>()).add(outcome);
      }
      contests.add(all);
    }
    return contests;
  }

  private Map<String, String> point(Outcome outcome) {
    Map<String, String> point = new LinkedHashMap<>(outcome.point());
    point.keySet().removeAll(over);
    return point;
  }

  private static boolean isOk(Outcome outcome) {
    return outcome.text("status").equals("ok");
  }

  private static boolean dies(Outcome outcome) {
    return isOk(outcome) && outcome.number("death_share").orElse(0) > 0;
  }

  private static double number(Outcome outcome, String column) {
    return outcome.number(column).orElse(Double.NaN);
  }
}
