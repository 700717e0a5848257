package io.hopsim.results.internal.verdict;

import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import io.hopsim.results.internal.Cases;
import io.hopsim.results.internal.Digits;
import io.hopsim.results.internal.Ensemble;
import io.hopsim.results.internal.FixedCosts;
import io.hopsim.results.internal.Swing;
import io.hopsim.results.internal.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A sentence to quote, then a line for each criterion, each change, and what is left out. */
public final class Verdict {
  private Verdict() {}

  /** Judges cases that have been measured to their common level. */
  public static List<String> of(Ensemble ensemble) {
    List<Contest> contests = Contest.of(ensemble);
    List<Advice> points =
        contests.stream().map(contest -> new Advice(contest, rankings(contest))).toList();
    List<String> lines = new ArrayList<>();
    if (points.stream().allMatch(point -> point.rankings().isEmpty())) {
      String subject = ensemble.groups().size() == 1 ? "The network has" : "There are";
      lines.add(subject + " no figures to compare; the notes say why");
    } else if (Ranges.applyTo(ensemble)) {
      lines.addAll(new Ranges(ensemble).lines());
    } else if (points.size() > 1) {
      lines.addAll(new Standings(points).lines());
      lines.set(0, lines.get(0) + Longevity.clause(points));
    } else {
      lines.addAll(lines(points.get(0)));
    }
    List<Party> parties = Party.of(ensemble, contests);
    lines.set(0, lines.get(0) + new Troubles(parties).clauses() + ".");
    new TargetLine(parties).text().ifPresent(line -> lines.add(1, line));
    FixedCosts.line(ensemble.cases().toList()).ifPresent(lines::add);
    repairLine(ensemble.cases().toList()).ifPresent(lines::add);
    peakLine(ensemble.means()).ifPresent(lines::add);

    List<String> absent =
        ensemble
            .cases()
            .filter(outcome -> !Cases.isOk(outcome))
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

  /** Says how often networks mend themselves and what that costs, the busiest first. */
  private static Optional<String> repairLine(List<Outcome> outcomes) {
    List<Outcome> mending =
        outcomes.stream()
            .filter(each -> Cases.isOk(each) && each.number("repairs").isPresent())
            .sorted(Comparator.comparingDouble(Ensemble.column("repairs")).reversed())
            .toList();
    if (mending.isEmpty()) {
      return Optional.empty();
    }
    List<String> each = new ArrayList<>();
    for (Outcome outcome : mending.subList(0, Math.min(Words.MOST_DETAILED, mending.size()))) {
      each.add((outcomes.size() > 1 ? outcome.label() : "the network") + " " + repairs(outcome));
    }
    if (each.size() < mending.size()) {
      each.add("summary.csv has " + (mending.size() - each.size()) + " more");
    }
    return Optional.of("Repairs in a trial: " + String.join("; ", each) + ".");
  }

  private static String repairs(Outcome outcome) {
    double repairs = outcome.number("repairs").orElseThrow();
    double mistaken = outcome.number("false_repairs").orElse(0);
    String text = "makes " + (repairs == 0 ? "none" : Digits.brief(repairs));
    if (mistaken > 0) {
      text += " (" + Digits.brief(mistaken) + " on a false alarm)";
    }
    double control = outcome.number("repair_energy_per_iteration").orElse(0);
    double all = outcome.number("energy_per_iteration").orElse(0);
    String share = control > 0 && all > 0 ? Words.percent(control / all) : "none";
    return text + " and spends " + share + " of its energy on control frames";
  }

  /** Names the widest swings within a round, which the steady MSDs above average away. */
  private static Optional<String> peakLine(List<Outcome> outcomes) {
    List<Outcome> swinging =
        outcomes.stream()
            .filter(each -> Swing.isNotable(each) && !Cases.isUnsettled(each))
            .sorted(Comparator.comparingDouble(Swing::decibels).reversed())
            .toList();
    if (swinging.isEmpty()) {
      return Optional.empty();
    }
    List<String> each = new ArrayList<>();
    for (Outcome outcome : swinging.subList(0, Math.min(Words.MOST_DETAILED, swinging.size()))) {
      String name = outcomes.size() > 1 ? outcome.label() : "the network";
      String peak = Words.decibels(outcome.number("peak_msd_db").orElseThrow());
      each.add(
          name
              + " peaks at "
              + peak
              + ", "
              + Words.decibels(Swing.decibels(outcome))
              + " above its mean");
    }
    if (each.size() < swinging.size()) {
      each.add("the table has " + (swinging.size() - each.size()) + " more");
    }
    return Optional.of("Within a round: " + String.join("; ", each) + ".");
  }

  private static List<String> lines(Advice advice) {
    List<String> lines =
        new ArrayList<>(List.of(advice.sentence() + Longevity.clause(List.of(advice))));
    for (Ranking ranking : advice.rankings()) {
      String line = ranking.criterion.title(advice.contest().level()) + ": " + ranking.sentence();
      Optional<String> warning =
          ranking.criterion == Criterion.ACCURACY ? advice.speedWarning() : Optional.empty();
      lines.add(line + warning.map(text -> " " + text).orElse(""));
    }
    lines.addAll(recoveries(advice.contest()));
    return lines;
  }

  /** Energy per iteration tells nothing new where all spend alike. */
  private static List<Ranking> rankings(Contest contest) {
    List<Ranking> rankings = new ArrayList<>();
    for (Criterion criterion : Criterion.values()) {
      Ranking ranking = new Ranking(criterion, contest);
      if (!ranking.ranked.isEmpty() && (criterion != Criterion.UPKEEP || ranking.separates())) {
        rankings.add(ranking);
      }
    }
    return rankings;
  }

  private static List<String> recoveries(Contest contest) {
    Set<Double> all = new TreeSet<>();
    contest
        .cases()
        .forEach(each -> each.table(Sheet.CHANGES).numbers("iteration").forEach(all::add));
    List<Double> changes = List.copyOf(all);
    List<String> lines = new ArrayList<>();
    for (double iteration : changes.subList(0, Math.min(Words.MOST, changes.size()))) {
      List<String> each = new ArrayList<>();
      for (Contestant contestant : contest.contestants()) {
        if (contestant.group().each(after(iteration, "iteration")).count() > 0) {
          String name = contest.contestants().size() > 1 ? contestant.name() : "the network";
          each.add(name + " " + recovery(contestant, iteration));
        }
      }
      lines.add(
          "Recovery from the change at iteration "
              + (int) iteration
              + ": "
              + Words.list(each)
              + ".");
    }
    if (lines.size() < changes.size()) {
      lines.add(
          "Recovery from the other "
              + (changes.size() - lines.size())
              + " changes: see changes.csv.");
    }
    return lines;
  }

  private static String recovery(Contestant contestant, double change) {
    ToDoubleFunction<Outcome> iterations = after(change, "iterations_to_recover");
    if (contestant.group().each(iterations).count() != contestant.cases().size()) {
      return "does not settle again";
    }
    String level = Words.decibels(contestant.mean(after(change, "after_msd_db")));
    double count = contestant.mean(iterations);
    String time = Digits.brief(count) + (count == 1 ? " iteration" : " iterations");
    return count == 0 ? "stays at " + level : "settles at " + level + " in " + time;
  }

  private static ToDoubleFunction<Outcome> after(double iteration, String column) {
    return outcome -> {
      Table changes = outcome.table(Sheet.CHANGES);
      return IntStream.range(0, changes.rows())
          .filter(row -> changes.number("iteration", row).orElse(0) == iteration)
          .boxed()
          .flatMapToDouble(row -> changes.number(column, row).stream())
          .findAny()
          .orElse(Double.NaN);
    };
  }
}
