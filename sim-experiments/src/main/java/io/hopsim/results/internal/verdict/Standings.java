package io.hopsim.results.internal.verdict;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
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
      wins(criterion)
          .forEach(
              (name, won) ->
                  strengths
                      .computeIfAbsent(name, key -> new ArrayList<>())
                      .add(
                          criterion.noun
                              + " ("
                              + (won.size() == points.size()
                                  ? "everywhere"
                                  : won.size() == 1
                                      ? "at " + won.get(0).contest.place()
                                      : "at " + won.size() + " points")
                              + ")"));
    }
    List<String> others =
        contestants()
            .map(Contestant::name)
            .distinct()
            .filter(name -> !strengths.containsKey(name))
            .toList();
    List<String> terms =
        points.stream().map(point -> point.contest().terms(false)).distinct().toList();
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
    return opening
        + (strengths.isEmpty()
            ? noChoice
            : "choose "
                + strengths.entrySet().stream()
                    .map(each -> each.getKey() + " for " + Words.list(each.getValue()))
                    .collect(Collectors.joining(", or "))
                + (others.isEmpty()
                    ? ""
                    : "; "
                        + Words.list(others)
                        + Words.verb(others, " has", " have")
                        + " no clear win"))
        + (paidInSpeed() == 0
            ? ""
            : "; at " + count(paidInSpeed()) + " the lead in accuracy is paid for in speed")
        + (undecided == 0 ? "" : "; at " + count(undecided) + " accuracy is undecided");
  }

  private String tally(Criterion criterion) {
    List<String> parts = new ArrayList<>();
    wins(criterion)
        .forEach(
            (name, won) ->
                parts.add(
                    name
                        + " wins at "
                        + won.size()
                        + " of "
                        + points.size()
                        + " points"
                        + won.stream()
                            .filter(ranking -> ranking.ranked.size() > 1)
                            .max(
                                Comparator.comparingDouble(
                                    ranking ->
                                        criterion.gap(figure(ranking, 0), figure(ranking, 1))))
                            .map(
                                widest ->
                                    (figure(widest, 0) == 0 || Double.isInfinite(figure(widest, 0))
                                            ? ", by "
                                            : ", by up to ")
                                        + criterion.margin(figure(widest, 0), figure(widest, 1))
                                        + " ("
                                        + widest.contest.place()
                                        + ")")
                            .orElse("")));
    long level =
        on(criterion).stream()
            .filter(ranking -> !ranking.isOpen() && ranking.ranked.size() > 1 && !isWon(ranking))
            .count();
    if (level > 0) {
      parts.add("at " + count(level) + " the best are level or within the noise");
    }
    List<Ranking> open = on(criterion).stream().filter(Ranking::isOpen).toList();
    if (!open.isEmpty()) {
      parts.add(
          "at "
              + count(open.size())
              + " there is no winner, since "
              + open.get(0).obstacle()
              + (open.stream().map(Ranking::obstacle).distinct().count() > 1
                  ? ", among other reasons"
                  : ""));
    }
    if (criterion == Criterion.ITERATIONS) {
      contestants()
          .filter(each -> each.fault("").isEmpty() && each.shortfall("", "").isPresent())
          .collect(
              Collectors.groupingBy(Contestant::name, LinkedHashMap::new, Collectors.counting()))
          .forEach(
              (name, missed) ->
                  parts.add("at " + count(missed) + " " + name + " never gets there"));
    } else if (criterion == Criterion.ACCURACY) {
      contestants()
          .filter(each -> each.count(outcome -> outcome.text("on_target").equals("no")) > 0)
          .collect(
              Collectors.groupingBy(Contestant::name, LinkedHashMap::new, Collectors.counting()))
          .forEach(
              (name, missed) -> parts.add("at " + count(missed) + " " + name + " cannot be tuned"));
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

  private Map<String, List<Ranking>> wins(Criterion criterion) {
    return on(criterion).stream()
        .filter(Standings::isWon)
        .collect(
            Collectors.groupingBy(
                ranking -> ranking.leaders().get(0).name(),
                LinkedHashMap::new,
                Collectors.toList()));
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

  private static String count(long number) {
    return number + (number == 1 ? " point" : " points");
  }
}
