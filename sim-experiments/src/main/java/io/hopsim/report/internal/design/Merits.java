package io.hopsim.report.internal.design;

import io.hopsim.report.internal.design.Fact.Topic;
import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.internal.Digits;
import io.hopsim.results.internal.Lifetime;
import io.hopsim.results.internal.Target;
import io.hopsim.results.internal.Words;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a design achieves: its target, and its days of life. */
final class Merits {
  private Merits() {}

  static List<Fact> of(Draws draws) {
    return Stream.of(target(draws), life(draws)).flatMap(Optional::stream).toList();
  }

  private static Optional<Fact> target(Draws draws) {
    Draws aimed = draws.where(each -> Target.of(each).isPresent());
    if (aimed.count() == 0) {
      boolean storesTargets =
          draws.first().table(Sheet.SUMMARY).columns().contains("planned_msd_db");
      return storesTargets ? Optional.of(new Fact(Topic.TARGET, "none set", "")) : Optional.empty();
    }
    String aim =
        decibels(aimed.figures(Sheet.SUMMARY, "planned_msd_db"))
            + (Target.isForPeak(aimed.first()) ? " at the peak" : "");
    List<String> verdicts = new ArrayList<>();
    addVerdict(verdicts, aimed, "true", "met");
    addVerdict(verdicts, aimed, "false", "missed");
    addVerdict(verdicts, aimed, "", "not checked without a run");
    String gist = aim + ": " + String.join(", ", verdicts);
    DoubleSummaryStatistics achieved = aimed.figures(Target::achievedDb);
    if (achieved.getCount() == 0) {
      return Optional.of(new Fact(Topic.TARGET, gist, ""));
    }
    boolean isSimulated = aimed.first().number("trials").isPresent();
    String detail =
        ", at "
            + decibels(achieved)
            + (aimed.isSingle() ? Target.qualification(aimed.first()) : "");
    // A table shows only the gist, which must not pass the theory off as a simulation.
    if (!isSimulated) {
      gist += " in theory";
      detail = detail.replace(" in theory", "");
    }
    return Optional.of(new Fact(Topic.TARGET, gist, detail));
  }

  private static void addVerdict(List<String> verdicts, Draws aimed, String cell, String word) {
    Draws some = aimed.where(each -> each.text("target_met").equals(cell));
    if (some.count() > 0) {
      verdicts.add(word + aimed.share(some));
    }
  }

  private static String decibels(DoubleSummaryStatistics figures) {
    return Draws.range(figures, Digits::twoPlaces) + " dB";
  }

  private static Optional<Fact> life(Draws draws) {
    Draws mortal = draws.where(each -> Double.isFinite(new Lifetime(each).seconds()));
    if (mortal.count() == 0) {
      return lifeWithoutEnd(draws);
    }
    DoubleSummaryStatistics seconds = mortal.figures(each -> new Lifetime(each).seconds());
    if (draws.isSingle()) {
      return Optional.of(new Fact(Topic.LIFE, Words.span(seconds.getMax()), basis(draws.first())));
    }
    String span =
        seconds.getMax() < Lifetime.SECONDS_PER_DAY
            ? Draws.range(seconds) + " s"
            : Draws.range(seconds, each -> Digits.days(each / Lifetime.SECONDS_PER_DAY)) + " days";
    Draws projected = mortal.where(each -> new Lifetime(each).isProjected());
    String how =
        projected.count() == 0 ? ", as simulated" : ", projected" + mortal.share(projected);
    return Optional.of(
        new Fact(Topic.LIFE, span + draws.share(mortal), " until the first battery is flat" + how));
  }

  private static String basis(Outcome outcome) {
    Lifetime life = new Lifetime(outcome);
    List<String> first = life.firstToDie();
    String until =
        first.isEmpty()
            ? " until a battery is flat"
            : " until " + Words.nodes(first) + Words.verb(first, " runs flat", " run flat");
    if (!life.isProjected()) {
      double share = outcome.number("death_share").orElse(1);
      return until
          + (share < 1
              ? ", in the " + Words.percent(share) + " of trials in which one did"
              : ", as simulated");
    }
    List<String> leftOut = Words.items(outcome.text("lifetime_left_out"));
    return until
        + ", projected"
        + (leftOut.isEmpty() ? "" : " without " + Words.list(leftOut, "or"));
  }

  /** Tells apart the reasons for which there is no figure. */
  private static Optional<Fact> lifeWithoutEnd(Draws draws) {
    Outcome first = draws.first();
    if (draws.where(each -> new Lifetime(each).isProjected()).count() == draws.count()) {
      return Optional.of(
          new Fact(Topic.LIFE, "unlimited", ": no battery is projected to run flat"));
    } else if (first.number("death_share").isPresent()) {
      return Optional.of(
          new Fact(Topic.LIFE, "longer than the run", ", in which no battery ran flat"));
    } else if (first.table(Sheet.NODES).numbers("energy_initial").findAny().isEmpty()) {
      return Optional.of(
          new Fact(Topic.LIFE, "no batteries", "; set battery.capacity to get days"));
    }
    return Optional.empty();
  }
}
