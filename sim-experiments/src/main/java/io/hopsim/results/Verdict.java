package io.hopsim.results;

import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says which variant wins on each count, by how much, and whether that is beyond the noise. */
final class Verdict {
  private enum Count {
    ACCURACY("Accuracy", "steady_msd_db", " dB"),
    ITERATIONS("Iterations to converge", "iterations_to_converge", ""),
    TIME("Time to converge", "seconds_to_converge", " s"),
    ENERGY("Energy to converge", "energy_to_converge", ""),
    LIFETIME("Time to the first death", "first_death_seconds", " s");

    final String title;
    final String column;
    final String unit;

    Count(String title, String column, String unit) {
      this.title = title;
      this.column = column;
      this.unit = unit;
    }

    OptionalDouble of(Outcome outcome) {
      return this == ACCURACY ? outcome.msdDb() : outcome.number(column);
    }

    /** Lower is better. A network in which no node dies outlives all others. */
    OptionalDouble badness(Outcome outcome) {
      if (this != LIFETIME) {
        return of(outcome);
      }
      return outcome.number("death_share").isEmpty()
          ? OptionalDouble.empty()
          : OptionalDouble.of(-of(outcome).orElse(Double.POSITIVE_INFINITY));
    }

    String show(Outcome outcome) {
      String suffix = this == ENERGY ? " " + outcome.text("energy_unit") : unit;
      return of(outcome).stream()
          .mapToObj(
              value ->
                  (this == ACCURACY ? Summary.decibels(of(outcome)) : Summary.brief(value))
                      + suffix)
          .findAny()
          .orElse("none in the run");
    }
  }

  /** The two best variants at one sweep point. */
  private record Contest(Count count, Outcome best, Outcome second) {
    /** The margin in dB for accuracy, and otherwise as a share of the runner-up's figure. */
    double lead() {
      double mine = count.badness(best).orElseThrow();
      double theirs = count.badness(second).orElseThrow();
      return mine == theirs
          ? 0
          : count == Count.ACCURACY ? theirs - mine : (theirs - mine) / Math.abs(theirs);
    }

    /** The 95% half-width of the lead, in the same terms; empty with no trials to show it. */
    OptionalDouble noise() {
      if (count == Count.ACCURACY) {
        return difference(best, second).isPresent()
            ? difference(best, second)
            : difference(second, best);
      }
      String column = count == Count.LIFETIME ? count.column : Count.ITERATIONS.column;
      double[] shares =
          Stream.of(best, second)
              .flatMapToDouble(
                  outcome ->
                      outcome.number(column + "_ci").stream()
                          .map(spread -> spread / outcome.number(column).orElseThrow()))
              .toArray();
      return shares.length < 2
          ? OptionalDouble.empty()
          : OptionalDouble.of(Math.hypot(shares[0], shares[1]));
    }

    boolean isDecided() {
      return lead() > noise().orElse(0);
    }

    String margin() {
      return Double.isInfinite(lead()) ? "outlasting the run" : amount(lead());
    }

    String amount(double size) {
      return count == Count.ACCURACY
          ? Table.format(size, new MathContext(size < 1 ? 2 : 3)) + " dB"
          : Table.format(100 * size, new MathContext(size < 1 ? 2 : 3)) + "%";
    }

    String place() {
      return (best.point().size() >= second.point().size() ? best : second).pointLabel();
    }

    String sentence() {
      String where = place().isEmpty() ? "" : "at " + place() + ", ";
      if (lead() == 0) {
        return where
            + best.variant()
            + " and "
            + second.variant()
            + " tie at "
            + count.show(best)
            + ".";
      }
      String figures =
          " by "
              + margin()
              + " ("
              + count.show(best)
              + " against "
              + count.show(second)
              + " for "
              + second.variant()
              + ")";
      String certainty =
          noise().stream()
              .mapToObj(
                  noise ->
                      ", "
                          + (isDecided() ? "beyond" : "but that is within")
                          + " the noise"
                          + (noise > 0 ? " of " + amount(noise) : ""))
              .findAny()
              .orElse("");
      return where
          + best.variant()
          + (isDecided() ? " wins" : " leads")
          + figures
          + certainty
          + ".";
    }

    private static OptionalDouble difference(Outcome outcome, Outcome baseline) {
      Table table = outcome.table(Sheet.DIFFERENCES);
      return IntStream.range(0, table.rows())
          .filter(row -> table.text("baseline", row).equals(baseline.variant()))
          .boxed()
          .flatMapToDouble(row -> table.number("steady_msd_difference_ci_db", row).stream())
          .findAny();
    }
  }

  private Verdict() {}

  static List<String> of(Results results) {
    List<String> lines = new ArrayList<>();
    for (Count count : Count.values()) {
      List<Outcome> ranked =
          results.outcomes().stream()
              .filter(outcome -> count.badness(outcome).isPresent())
              .sorted(Comparator.comparingDouble(outcome -> count.badness(outcome).orElseThrow()))
              .toList();
      if (count == Count.ENERGY
          && ranked.stream().map(outcome -> outcome.text("energy_unit")).distinct().count() > 1) {
        lines.add(
            count.title + ": not comparable, since the variants count energy in different units.");
      } else if (count == Count.LIFETIME && endsTooSoon(ranked)) {
        lines.add(
            count.title
                + ": unknown, since some trials end before a battery does; raise run.iterations.");
      } else if (!ranked.isEmpty()) {
        lines.add(
            count.title
                + ": "
                + judge(count, ranked, results.outcomes().size() == 1)
                + (count == Count.ACCURACY ? survivors(ranked) : ""));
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
            .flatMapToDouble(outcome -> Count.LIFETIME.of(outcome).stream())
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

  private static String judge(Count count, List<Outcome> ranked, boolean alone) {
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
          contests.put(outcome.point(), new Contest(count, field.get(0), field.get(1)));
        }
      }
    }
    Outcome best = ranked.get(0);
    Outcome worst = ranked.get(ranked.size() - 1);
    if (contests.isEmpty()) {
      return ranked.size() == 1
          ? count.show(best) + (alone ? "." : " (" + best.label() + ").")
          : "from "
              + count.show(best)
              + " ("
              + best.label()
              + ") to "
              + count.show(worst)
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
