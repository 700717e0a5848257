package io.hopsim.results.internal.verdict;

import io.hopsim.results.Outcome;
import io.hopsim.results.internal.Cases;
import io.hopsim.results.internal.Target;
import io.hopsim.results.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The line of the verdict that says who meets the planner's target and who misses it. */
final class TargetLine {
  private final List<Party> parties;
  private final List<Target.Aim> targets;

  TargetLine(List<Party> parties) {
    this.parties = parties;
    targets =
        parties.stream()
            .flatMap(party -> party.cases().stream())
            .flatMap(outcome -> Target.aim(outcome).stream())
            .distinct()
            .toList();
  }

  /** Returns nothing where there is no target. */
  Optional<String> text() {
    if (targets.isEmpty()) {
      return Optional.empty();
    }
    List<String> parts = new ArrayList<>();
    add(parts, "true", "met", " by ");
    add(parts, "false", "missed", " by ");
    add(parts, "", "not checked without a run", " for ");
    String title = targets.size() == 1 ? "Target of " + Words.target(targets.get(0)) : "Targets";
    return Optional.of(title + ": " + String.join("; ", parts) + ".");
  }

  private void add(List<String> parts, String met, String word, String preposition) {
    List<String> names = new ArrayList<>();
    for (Party party : parties) {
      List<Outcome> some =
          party.where(
              outcome -> Target.of(outcome).isPresent() && outcome.text("target_met").equals(met));
      if (!some.isEmpty()) {
        boolean detailed = party.cases().size() == 1 && parties.size() <= Words.MOST_DETAILED;
        names.add(
            detailed ? party.name() + details(some.get(0)) : party.name() + party.share(some));
      }
    }
    if (parties.size() == 1 && !names.isEmpty()) {
      parts.add(word + names.get(0).substring(parties.get(0).name().length()));
    } else if (!names.isEmpty()) {
      parts.add(word + preposition + Words.list(names));
    }
  }

  private String details(Outcome outcome) {
    if (!Cases.isOk(outcome)) {
      return " (" + outcome.text("status") + ")";
    }
    double achieved = Target.achievedDb(outcome);
    if (Double.isNaN(achieved)) {
      return "";
    }
    Target.Aim target = Target.aim(outcome).orElseThrow();
    String figure =
        Words.decibels(achieved) + (targets.size() > 1 ? " for " + Words.target(target) : "");
    return " (" + figure + Target.qualification(outcome) + ")";
  }
}
