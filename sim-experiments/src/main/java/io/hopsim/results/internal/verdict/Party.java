package io.hopsim.results.internal.verdict;

import io.hopsim.results.Outcome;
import io.hopsim.results.internal.Ensemble;
import io.hopsim.results.internal.Target;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A variant with all its cases in the study, or one point of a lone variant's sweep. */
record Party(String name, List<Outcome> cases) {
  /** The name of the only party, in a sentence that has already spoken of the network. */
  static final String ALONE = "it";

  static List<Party> of(Ensemble ensemble, List<Contest> contests) {
    List<Ensemble.Group> groups = ensemble.groups();
    boolean oneVariant = ensemble.hasOneVariant();
    Map<String, List<Outcome>> byName = new LinkedHashMap<>();
    for (Ensemble.Group group : groups) {
      String name = oneVariant ? group.heading().pointLabel() : group.variant();
      byName
          .computeIfAbsent(groups.size() == 1 ? ALONE : name, key -> new ArrayList<>())
          .addAll(group.draws().values());
    }
    List<Party> parties = new ArrayList<>();
    byName.forEach((name, cases) -> parties.add(new Party(name, cases).heldToTargets(contests)));
    return parties;
  }

  /** Beside a sweep over targets, a variant with none is judged at each point of the sweep. */
  private Party heldToTargets(List<Contest> contests) {
    List<Outcome> judged =
        contests.stream()
            .flatMap(contest -> contest.contestants().stream())
            .filter(contestant -> contestant.name().equals(name))
            .flatMap(contestant -> contestant.cases().stream())
            .toList();
    boolean borrows = !hasTarget(cases) && hasTarget(judged);
    return borrows ? new Party(name, judged) : this;
  }

  private static boolean hasTarget(List<Outcome> outcomes) {
    return outcomes.stream().anyMatch(outcome -> Target.of(outcome).isPresent());
  }

  List<Outcome> where(Predicate<Outcome> test) {
    return cases.stream().filter(test).toList();
  }

  /** Returns in how many of its cases something holds, unless it has only one. */
  String share(List<Outcome> some) {
    return cases.size() == 1 ? "" : " (in " + some.size() + " of " + cases.size() + " cases)";
  }
}
