package io.hopsim.results.internal.verdict;

import io.hopsim.results.Outcome;
import io.hopsim.results.internal.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The verdict on a sweep: who wins on each criterion, at how many of its points. */
record Standings(List<Advice> points) {
  private static final String LEVEL = "the common level";

  /** The first line lacks its full stop. */
  List<String> lines() {
    List<String> lines = new ArrayList<>(List.of(headline()));
    for (Criterion criterion : Criterion.values()) {
      if (!on(criterion).isEmpty()) {
        lines.add(criterion.title(LEVEL) + ": " + tally(criterion) + ".");
      }
    }
    return lines;
  }

  private String headline() {
    Map<String, List<String>> strengths = new LinkedHashMap<>();
    for (Criterion criterion : Criterion.values()) {
      for (Map.Entry<String, List<Ranking>> won : wins(criterion).entrySet()) {
        String strength = criterion.noun + " (" + where(won.getValue()) + ")";
        strengths.computeIfAbsent(won.getKey(), name -> new ArrayList<>()).add(strength);
      }
    }
    List<String> others =
        contestants()
            .map(Contestant::name)
            .distinct()
            .filter(name -> !strengths.containsKey(name))
            .toList();
    List<String> terms =
        points.stream()
            .map(point -> point.contest().terms(/* withFigure= */ false))
            .distinct()
            .toList();
    long undecided = on(Criterion.ACCURACY).stream().filter(Ranking::isOpen).count();
    String noChoice =
        points.stream().allMatch(Advice::isDeadHeat)
            ? "nothing clearly separates " + Words.list(others)
            : "there is no clear choice";
    String opening =
        (terms.size() == 1 ? terms.get(0) : "With the step sizes of each point")
            + ", over the "
            + points.size()
            + " points of the sweep, ";
    StringJoiner choice = new StringJoiner(", or ", "choose ", "").setEmptyValue(noChoice);
    strengths.forEach((name, won) -> choice.add(name + " for " + Words.list(won)));
    String losers = Words.list(others) + Words.verb(others, " has", " have") + " no clear win";
    return opening
        + choice
        + (strengths.isEmpty() || others.isEmpty() ? "" : "; " + losers)
        + (paidInSpeed() == 0
            ? ""
            : "; at " + Words.points(paidInSpeed()) + " the lead in accuracy is paid for in speed")
        + (undecided == 0 ? "" : "; at " + Words.points(undecided) + " accuracy is undecided");
  }

  private String tally(Criterion criterion) {
    List<String> parts = new ArrayList<>();
    for (Map.Entry<String, List<Ranking>> won : wins(criterion).entrySet()) {
      String share = won.getValue().size() + " of " + points.size() + " points";
      parts.add(won.getKey() + " wins at " + share + widestMargin(criterion, won.getValue()));
    }
    long level =
        on(criterion).stream()
            .filter(ranking -> !ranking.isOpen() && ranking.ranked.size() > 1 && !isWon(ranking))
            .count();
    if (level > 0) {
      parts.add("at " + Words.points(level) + " the best are level or within the noise");
    }
    List<Ranking> open = on(criterion).stream().filter(Ranking::isOpen).toList();
    if (!open.isEmpty()) {
      boolean several = open.stream().map(Ranking::obstacle).distinct().count() > 1;
      String reason = open.get(0).obstacle() + (several ? ", among other reasons" : "");
      parts.add("at " + Words.points(open.size()) + " there is no winner, since " + reason);
    }
    if (criterion == Criterion.ITERATIONS) {
      parts.addAll(
          setbacks(
              each -> each.fault("").isEmpty() && each.shortfall("", "").isPresent(),
              "never gets there"));
    } else if (criterion == Criterion.ACCURACY) {
      Predicate<Outcome> untuned = outcome -> outcome.text("on_target").equals("no");
      parts.addAll(setbacks(each -> each.count(untuned) > 0, "cannot be tuned"));
    }
    if (parts.isEmpty()) {
      parts.add("only one variant has figures");
    }
    return String.join("; ", parts)
        + on(criterion).stream()
            .map(ranking -> ranking.measure.remark())
            .filter(remark -> !remark.isEmpty())
            .findFirst()
            .map(remark -> ". " + remark.substring(0, remark.length() - 1))
            .orElse("");
  }

  private String where(List<Ranking> won) {
    if (won.size() == points.size()) {
      return "everywhere";
    }
    return "at " + (won.size() == 1 ? won.get(0).contest.place() : won.size() + " points");
  }

  private static String widestMargin(Criterion criterion, List<Ranking> won) {
    List<Ranking> contested = won.stream().filter(each -> each.ranked.size() > 1).toList();
    if (contested.isEmpty()) {
      return "";
    }
    Comparator<Ranking> byGap =
        Comparator.comparingDouble(each -> criterion.gap(figure(each, 0), figure(each, 1)));
    Ranking widest = Collections.max(contested, byGap);
    String margin = widest.margin(widest.ranked.get(0), widest.ranked.get(1));
    boolean isBoundless = figure(widest, 0) == 0 || Double.isInfinite(figure(widest, 0));
    return (isBoundless ? ", by " : ", by up to ") + margin + " (" + widest.contest.place() + ")";
  }

  /** Says, for each variant, at how many points something befalls it. */
  private List<String> setbacks(Predicate<Contestant> befalls, String what) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    contestants().filter(befalls).forEach(each -> counts.merge(each.name(), 1, Integer::sum));
    List<String> parts = new ArrayList<>();
    counts.forEach(
        (name, times) -> parts.add("at " + Words.points(times) + " " + name + " " + what));
    return parts;
  }

  private Map<String, List<Ranking>> wins(Criterion criterion) {
    Map<String, List<Ranking>> wins = new LinkedHashMap<>();
    for (Ranking ranking : on(criterion)) {
      if (isWon(ranking)) {
        wins.computeIfAbsent(ranking.leaders().get(0).name(), name -> new ArrayList<>())
            .add(ranking);
      }
    }
    return wins;
  }

  private static boolean isWon(Ranking ranking) {
    return ranking.leaders().size() == 1
        && (ranking.ranked.size() == 1
            || ranking.differ(ranking.ranked.get(0), ranking.ranked.get(1)));
  }

  private long paidInSpeed() {
    return points.stream().filter(point -> point.speedWarning().isPresent()).count();
  }

  private List<Ranking> on(Criterion criterion) {
    return points.stream()
        .flatMap(point -> point.rankings().stream())
        .filter(ranking -> ranking.criterion == criterion)
        .toList();
  }

  private Stream<Contestant> contestants() {
    return points.stream().flatMap(point -> point.contest().contestants().stream());
  }

  private static double figure(Ranking ranking, int place) {
    return ranking.value(ranking.ranked.get(place));
  }
}
