package io.hopsim.results;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Says which variant wins on each criterion, by how much, and whether that is beyond the noise. */
final class Verdict {
  private Verdict() {}

  static List<String> of(Results results) {
    List<String> lines = new ArrayList<>();
    for (Criterion criterion : Criterion.values()) {
      List<Outcome> ranked =
          results.outcomes().stream()
              .filter(outcome -> criterion.badness(outcome).isPresent())
              .sorted(
                  Comparator.comparingDouble(outcome -> criterion.badness(outcome).orElseThrow()))
              .toList();
      if (criterion == Criterion.ENERGY && Summary.energyUnits(ranked).size() > 1) {
        lines.add(
            criterion.title
                + ": not comparable, since the variants count energy in different units.");
      } else if (criterion == Criterion.LIFETIME && endsTooSoon(ranked)) {
        lines.add(
            criterion.title
                + ": unknown, since some trials end before a battery does; raise run.iterations.");
      } else if (!ranked.isEmpty()) {
        lines.add(
            criterion.title
                + ": "
                + judge(criterion, ranked, results.outcomes().size() == 1)
                + (criterion == Criterion.ACCURACY ? survivors(ranked) : ""));
      }
    }
    if (lines.isEmpty()) {
      return List.of("There are no figures to compare; the notes say why.");
    }
    List<String> absent =
        results.outcomes().stream()
            .filter(outcome -> !outcome.text("status").equals("ok"))
            .map(outcome -> outcome.label() + " (" + outcome.text("status") + ")")
            .toList();
    if (!absent.isEmpty()) {
      int named = Math.min(3, absent.size());
      lines.add(
          "Left out above: "
              + String.join("; ", absent.subList(0, named))
              + (absent.size() > named ? "; and " + (absent.size() - named) + " more." : "."));
    }
    return lines;
  }

  /** A trial with no death shows only that the network lasts as long as its run. */
  private static boolean endsTooSoon(List<Outcome> outcomes) {
    double latest =
        outcomes.stream()
            .flatMapToDouble(outcome -> Criterion.LIFETIME.of(outcome).stream())
            .max()
            .orElse(0);
    return outcomes.stream()
        .anyMatch(
            outcome -> {
              double share = outcome.number("death_share").orElseThrow();
              double seconds =
                  outcome.number("iterations").orElseThrow()
                      * outcome.number("iteration_seconds").orElseThrow();
              return share < 1 && (share > 0 || seconds <= latest);
            });
  }

  /** A network can look accurate because its worst nodes are down. */
  private static String survivors(List<Outcome> outcomes) {
    return outcomes.stream()
        .filter(outcome -> upAtTheEnd(outcome) < outcome.number("nodes").orElse(0))
        .min(Comparator.comparingDouble(Verdict::upAtTheEnd))
        .map(
            fewest ->
                " Only the nodes that are up count, and "
                    + fewest.label()
                    + " ends with "
                    + Summary.brief(upAtTheEnd(fewest))
                    + " of "
                    + fewest.text("nodes")
                    + ".")
        .orElse("");
  }

  private static double upAtTheEnd(Outcome outcome) {
    return outcome
        .table(Sheet.CURVES)
        .numbers("nodes_up")
        .reduce((earlier, later) -> later)
        .orElse(Double.NaN);
  }

  private static String judge(Criterion criterion, List<Outcome> ranked, boolean alone) {
    Map<Map<String, String>, Contest> contests = new LinkedHashMap<>();
    for (Outcome outcome : ranked) {
      // A case with no sweep of its own competes at the others' points, and holds no contest
      // itself.
      if (!contests.containsKey(outcome.point())
          && ranked.stream()
              .noneMatch(
                  other ->
                      other.isComparableTo(outcome)
                          && other.point().size() > outcome.point().size())) {
        List<Outcome> field =
            ranked.stream()
                .filter(other -> other.equals(outcome) || outcome.isComparableTo(other))
                .toList();
        if (field.size() > 1) {
          contests.put(outcome.point(), new Contest(criterion, field.get(0), field.get(1)));
        }
      }
    }
    Outcome best = ranked.get(0);
    Outcome worst = ranked.get(ranked.size() - 1);
    if (contests.isEmpty()) {
      return ranked.size() == 1
          ? criterion.show(best) + (alone ? "." : " (" + best.label() + ").")
          : "from "
              + criterion.show(best)
              + " ("
              + best.label()
              + ") to "
              + criterion.show(worst)
              + " ("
              + worst.label()
              + ").";
    }
    return contests.size() == 1
        ? contests.values().iterator().next().sentence()
        : tally(contests.values());
  }

  private static String tally(Collection<Contest> contests) {
    List<String> parts = new ArrayList<>();
    contests.stream()
        .filter(Contest::isDecided)
        .collect(
            Collectors.groupingBy(
                contest -> contest.best().variant(), TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .sorted(Comparator.comparingInt(wins -> -wins.getValue().size()))
        .forEach(
            wins -> {
              Contest widest =
                  Collections.max(wins.getValue(), Comparator.comparingDouble(Contest::lead));
              parts.add(
                  wins.getKey()
                      + " wins at "
                      + wins.getValue().size()
                      + " of "
                      + contests.size()
                      + " points, by up to "
                      + widest.margin()
                      + " ("
                      + widest.place()
                      + ")");
            });
    long open = contests.stream().filter(contest -> !contest.isDecided()).count();
    if (open > 0) {
      parts.add(
          "at "
              + (parts.isEmpty() ? "all " : "")
              + open
              + (open == 1 ? " point" : " points")
              + " the best two tie or are within the noise");
    }
    return String.join("; ", parts) + ".";
  }
}
