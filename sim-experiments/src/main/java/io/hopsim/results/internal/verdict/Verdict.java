package io.hopsim.results.internal.verdict;

import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Summary;
import io.hopsim.results.Table;
import io.hopsim.results.internal.Ensemble;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A sentence to quote, then a line for each criterion, each change, and what is left out. */
public final class Verdict {
  private Verdict() {}

  /** Judges cases that have been measured to their common level. */
  public static List<String> of(Ensemble ensemble) {
    List<Advice> points =
        Contest.of(ensemble).stream()
            .map(contest -> new Advice(contest, rankings(contest)))
            .toList();
    List<String> lines = new ArrayList<>();
    if (points.stream().allMatch(point -> point.rankings().isEmpty())) {
      lines.add("There are no figures to compare; the notes say why.");
    } else if (Ranges.applyTo(ensemble)) {
      lines.addAll(new Ranges(ensemble.means()).lines());
    } else if (points.size() > 1) {
      lines.addAll(new Standings(points).lines());
    } else {
      Advice advice = points.get(0);
      lines.add(advice.sentence());
      for (Ranking ranking : advice.rankings()) {
        lines.add(
            ranking.criterion.title(advice.contest().level())
                + ": "
                + ranking.sentence()
                + advice
                    .speedWarning()
                    .filter(any -> ranking.criterion == Criterion.ACCURACY)
                    .map(warning -> " " + warning)
                    .orElse(""));
      }
      lines.addAll(recoveries(advice.contest()));
    }
    List<String> absent =
        ensemble.groups().stream()
            .flatMap(group -> group.draws().values().stream())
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

  /** Energy per iteration tells nothing new where all spend alike. */
  private static List<Ranking> rankings(Contest contest) {
    return Stream.of(Criterion.values())
        .map(criterion -> new Ranking(criterion, contest))
        .filter(
            ranking ->
                !ranking.ranked.isEmpty()
                    && (ranking.criterion != Criterion.UPKEEP
                        || (ranking.ranked.size() > 1 && !ranking.leaders().isEmpty())))
        .toList();
  }

  private static List<String> recoveries(Contest contest) {
    List<Double> changes =
        contest
            .cases()
            .flatMapToDouble(outcome -> outcome.table(Sheet.CHANGES).numbers("iteration"))
            .distinct()
            .sorted()
            .boxed()
            .toList();
    List<String> lines = new ArrayList<>();
    for (double iteration : changes.subList(0, Math.min(Words.MOST, changes.size()))) {
      List<String> each = new ArrayList<>();
      for (Contestant contestant : contest.contestants()) {
        if (contestant.group().each(after(iteration, "iteration")).count() > 0) {
          boolean settles =
              contestant.group().each(after(iteration, "iterations_to_recover")).count()
                  == contestant.cases().size();
          double count = contestant.mean(after(iteration, "iterations_to_recover"));
          each.add(
              (contest.contestants().size() > 1 ? contestant.name() : "the network")
                  + (!settles
                      ? " does not settle again in time"
                      : (count == 0 ? " stays" : " settles")
                          + " at "
                          + Words.decibels(contestant.mean(after(iteration, "after_msd_db")))
                          + (count == 0
                              ? ""
                              : " in "
                                  + Summary.brief(count)
                                  + (count == 1 ? " iteration" : " iterations"))));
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
