package io.hopsim.results.internal;

import io.hopsim.results.Outcome;
import java.util.List;

/** Questions that are asked of cases all through the results. */
public final class Cases {
  private Cases() {}

  public static boolean isOk(Outcome outcome) {
    return outcome.text("status").equals("ok");
  }

  public static boolean isUnsettled(Outcome outcome) {
    return outcome.text("settled").equals("no");
  }

  /** Returns the units in which these cases count energy, each once. */
  public static List<String> energyUnits(List<Outcome> outcomes) {
    return outcomes.stream()
        .map(outcome -> outcome.text("energy_unit"))
        .filter(unit -> !unit.isEmpty())
        .distinct()
        .toList();
  }

  public static List<String> sweptKeys(List<Outcome> outcomes) {
    return outcomes.stream().flatMap(each -> each.point().keySet().stream()).distinct().toList();
  }
}
