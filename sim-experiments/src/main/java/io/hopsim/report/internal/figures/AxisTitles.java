package io.hopsim.report.internal.figures;

import io.hopsim.results.Outcome;
import io.hopsim.results.Summary;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;

/** Words and units for axes. */
final class AxisTitles {
  private static final Map<String, String> BY_KEY =
      Map.ofEntries(
          Map.entry("budget.network", "Network budget per iteration *"),
          Map.entry("budget.node", "Node budget per iteration *"),
          Map.entry("battery.capacity", "Battery capacity *"),
          Map.entry("lms.step-size", "Step size"),
          Map.entry("weights.alpha", "Balancing coefficient"),
          Map.entry("weights.rule", "Combination rule"),
          Map.entry("relay.every", "Iterations between rounds"),
          Map.entry("price.every", "Iterations between revisions"),
          Map.entry("relay.max-hops", "Hop limit"),
          Map.entry("radio.delivery", "Delivery probability of a link"),
          Map.entry("radio.mac", "Medium access"),
          Map.entry("radio.tx-power", "Transmit power (dBm)"),
          Map.entry("network.size", "Nodes"),
          Map.entry("network.range", "Radio range (m)"),
          Map.entry("model.random-walk", "Variance of the random walk"),
          Map.entry("planner.target-msd", "Target MSD (dB)"),
          Map.entry("run.period", "Length of an iteration"),
          Map.entry("clock.drift", "Clock drift (ppm)"));

  private AxisTitles() {}

  /**
   * Returns a swept key in words, with the unit that its values were written in, or else its usual
   * one.
   */
  static String of(String key, String unit, String energyUnit) {
    String words = BY_KEY.getOrDefault(key, StringUtils.capitalize(key.replaceAll("[.-]", " ")));
    return unit.isEmpty()
        ? words.replace("*", energyUnit)
        : words.replaceFirst(" (\\*|\\(.*\\))$", "") + " (" + unit + ")";
  }

  static String energyUnit(List<Outcome> outcomes) {
    return "(" + String.join(" or ", Summary.energyUnits(outcomes)) + ")";
  }
}
