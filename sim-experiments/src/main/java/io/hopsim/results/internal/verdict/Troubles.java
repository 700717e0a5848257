package io.hopsim.results.internal.verdict;

import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import io.hopsim.results.internal.Cases;
import io.hopsim.results.internal.Digits;
import io.hopsim.results.internal.Lifetime;
import io.hopsim.results.internal.Target;
import io.hopsim.results.internal.TheoryGap;
import io.hopsim.results.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What the opening sentence must not hide: every miss, death and case without a result. */
record Troubles(List<Party> parties) {
  /** Up to this many variants with the same trouble get their own figures. */
  private static final int MOST_SPELLED_OUT = 2;

  /** A network with fewer nodes up than this, on average over its trials, is dead. */
  private static final double NO_NODE = 0.5;

  /** Returns the clauses to end the sentence with, each after a semicolon. */
  String clauses() {
    List<String> clauses = new ArrayList<>();
    int latest =
        parties.stream()
            .flatMap(party -> party.where(Troubles::endsDead).stream())
            .mapToInt(outcome -> deadFrom(outcome).orElseThrow())
            .max()
            .orElse(0);
    String by = " by iteration " + latest;
    clauses.addAll(plain(status("diverged"), "diverges", "diverge"));
    clauses.addAll(plain(status("refused"), "is refused", "are refused"));
    clauses.addAll(plain(status("failed"), "fails", "fail"));
    Predicate<Outcome> untuned = outcome -> outcome.text("on_target").equals("no");
    clauses.addAll(plain(untuned, "cannot be tuned", "cannot be tuned"));
    clauses.addAll(
        spelled(
            status("ok").and(Target::isMissed),
            Troubles::miss,
            "misses the target",
            "miss the target"));
    clauses.addAll(
        spelled(Troubles::endsDead, Troubles::lastDeath, "dies out" + by, "die out" + by));
    clauses.addAll(plain(TheoryGap::isWide, "is far from its theory", "are far from their theory"));
    Predicate<Outcome> survives = Predicate.not(Troubles::endsDead);
    clauses.addAll(
        spelled(
            survives.and(Troubles::losesNodes),
            Troubles::firstDeath,
            "has batteries that run flat",
            "have batteries that run flat"));
    Predicate<Outcome> thinned =
        each -> !runsFlat(each) && Measure.upAtTheEnd(each) < each.number("nodes").orElse(0);
    clauses.addAll(plain(survives.and(thinned), "ends with nodes down", "end with nodes down"));
    return clauses.isEmpty() ? "" : "; " + String.join("; ", clauses);
  }

  private List<String> plain(Predicate<Outcome> test, String singular, String plural) {
    List<Remark> remarks = new ArrayList<>();
    for (Party party : parties) {
      List<Outcome> some = party.where(test);
      if (!some.isEmpty()) {
        remarks.add(
            new Remark(party.name(), singular + party.share(some), plural + party.share(some)));
      }
    }
    return Remark.grouped(remarks);
  }

  private List<String> spelled(
      Predicate<Outcome> test,
      BiFunction<String, Outcome, String> wording,
      String singular,
      String plural) {
    List<Party> hit = parties.stream().filter(party -> !party.where(test).isEmpty()).toList();
    if (hit.size() > MOST_SPELLED_OUT || hit.stream().anyMatch(party -> party.cases().size() > 1)) {
      return plain(test, singular, plural);
    }
    return hit.stream().map(party -> wording.apply(party.name(), party.cases().get(0))).toList();
  }

  private static String miss(String name, Outcome outcome) {
    double achieved = Target.achievedDb(outcome);
    String leftOut = Words.leftOut(outcome);
    return name
        + " misses the target of "
        + Words.target(Target.aim(outcome).orElseThrow())
        + (Double.isNaN(achieved) ? "" : " with " + Words.decibels(achieved))
        + (Cases.isUnsettled(outcome) ? " in a run that has not settled" : "")
        + (leftOut.isEmpty() ? "" : ", and its plan left out " + leftOut);
  }

  private static String lastDeath(String name, Outcome outcome) {
    int last = deadFrom(outcome).orElseThrow();
    // The column is a mean over trials, and leaves out the nodes that fail on schedule.
    long firstFlat = Math.round(outcome.number("first_death_iteration").orElse(last));
    int firstDown = thinnedFrom(outcome, last);
    long first = Math.min(firstFlat, firstDown);
    // A node that dies as an iteration ends is first counted as down in the next.
    boolean isAtOnce = firstDown == last && last - first <= 1;
    return "all of "
        + possessive(name)
        + " nodes die "
        + (isAtOnce ? "at iteration " + first : "between iterations " + first + " and " + last);
  }

  /** Returns the iteration from which nodes are down without a break until {@code last}. */
  private static int thinnedFrom(Outcome outcome, int last) {
    Table curve = outcome.table(Sheet.CURVES);
    double nodes = outcome.number("nodes").orElse(0);
    int row = last - 1;
    while (row > 0 && curve.number("nodes_up", row - 1).orElse(0) < nodes) {
      row--;
    }
    return row + 1;
  }

  private static String firstDeath(String name, Outcome outcome) {
    Lifetime lifetime = new Lifetime(outcome);
    String dies = possessive(name) + " first node dies after ";
    if (outcome.number("trials").isEmpty()) {
      String node = " (" + Words.nodes(lifetime.firstToDie()) + ")";
      return dies + "a projected " + Words.span(lifetime.seconds()) + node;
    }
    double seconds = outcome.number("first_death_seconds").orElseThrow();
    double share = outcome.number("death_share").orElseThrow();
    String time = lifetime.hasProjection() ? Words.span(seconds) : Digits.brief(seconds) + " s";
    if (share < 1) {
      return dies + time + " in " + Words.percent(share) + " of the trials";
    }
    return dies
        + time
        + (lifetime.hasProjection() ? " (" + Words.nodes(lifetime.firstToDie()) + ")" : "");
  }

  private static String possessive(String name) {
    return name.equals(Party.ALONE) ? "its" : name + "'s";
  }

  private static Predicate<Outcome> status(String status) {
    return outcome -> outcome.text("status").equals(status);
  }

  private static boolean runsFlat(Outcome outcome) {
    return outcome.number("death_share").orElse(0) > 0;
  }

  /** Returns whether a battery runs flat within the run, or under {@code plan} would. */
  static boolean losesNodes(Outcome outcome) {
    Lifetime lifetime = new Lifetime(outcome);
    return outcome.number("trials").isEmpty()
        ? lifetime.seconds() <= lifetime.runSeconds()
        : runsFlat(outcome);
  }

  private static boolean endsDead(Outcome outcome) {
    return Measure.upAtTheEnd(outcome) < NO_NODE;
  }

  private static OptionalInt deadFrom(Outcome outcome) {
    Table curve = outcome.table(Sheet.CURVES);
    return IntStream.rangeClosed(1, curve.rows())
        .filter(iteration -> curve.number("nodes_up", iteration - 1).orElse(0) < NO_NODE)
        .findFirst();
  }
}
