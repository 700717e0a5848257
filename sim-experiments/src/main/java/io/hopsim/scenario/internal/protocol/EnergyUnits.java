package io.hopsim.scenario.internal.protocol;

import io.hopsim.core.InputException;
import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.Quantity;
import io.hopsim.radio.RadioModel;
import io.hopsim.scenario.internal.radio.RadioKeys;
import io.hopsim.scenario.internal.site.Deployment;
import io.hopsim.scenario.internal.site.NodeValues;
import io.hopsim.settings.Key;
import io.hopsim.settings.internal.CaseSettings;
import io.hopsim.settings.internal.Entry;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Refuses joules where broadcasts are counted in plain units: 5mJ would buy no broadcast. */
final class EnergyUnits {

  private static final List<Key<?>> KEYS =
      List.of(
          ProtocolKeys.NETWORK_BUDGET,
          ProtocolKeys.NODE_BUDGET,
          RadioKeys.CAPACITY,
          RadioKeys.HARVEST,
          ChangeKeys.BUDGET);
  private static final String ADVICE =
      "is in joules, but energy.cost counts plain units; set energy.cost to a model in joules, such"
          + " as cc2420, or leave the unit out";

  private EnergyUnits() {}

  static void check(NodeValues values, RadioModel radio) {
    CaseSettings settings = values.settings();
    Deployment site = values.site();
    settings.effective().stream()
        .filter(
            entry -> KEYS.contains(entry.address().key()) && Quantity.lacksVoltage(entry.value()))
        .forEach(
            entry ->
                values
                    .warnings()
                    .accept(
                        entry.describe(
                            "the charge is taken at "
                                + Quantity.USUAL_VOLTS
                                + " V; for another supply, write "
                                + entry.value()
                                + " at 3.6V")));
    if (radio.energyUnit().equals("J")) {
      warnOfCounts(values, radio);
    }
    // Costs from the node table may be in any unit.
    if (radio.energyUnit().equals("J")
        || site.rows().stream().allMatch(row -> row.number("broadcast_cost").isPresent())) {
      return;
    }
    site.files()
        .forEach(
            file ->
                file.columnsInJoules()
                    .forEach(
                        column ->
                            file.guessed(
                                "a joule of " + column + " is one of energy.cost's plain units",
                                "set energy.cost to a model in joules, such as cc2420")));
    Stream<String> keys =
        settings.effective().stream()
            .filter(
                entry ->
                    KEYS.contains(entry.address().key()) && NodeValues.isPhysical(entry.value()))
            .map(entry -> entry.describe("'" + entry.value() + "' " + ADVICE));
    Stream<String> columns =
        Stream.of("budget", "battery", "harvest")
            .flatMap(
                column ->
                    site.rows().stream()
                        .filter(row -> NodeValues.isPhysical(row.text(column)))
                        .limit(1)
                        .map(row -> row.where() + ": " + column + " " + ADVICE));
    InputException.throwIfAny(Stream.concat(keys, columns).toList());
  }

  /** A bare number was probably meant as a count if, in joules, no traffic could use it up. */
  private static void warnOfCounts(NodeValues values, RadioModel radio) {
    int nodes = radio.topology().size();
    double most = nodes * IntStream.range(0, nodes).mapToDouble(radio::broadcastCost).sum();
    for (Entry entry : values.settings().under("budget.", "at.")) {
      if (KEYS.contains(entry.address().key()) && Cells.value(entry.value()) >= Math.max(1, most)) {
        values
            .warnings()
            .accept(
                entry.describe(
                    entry.value()
                        + " J limits nothing, since a broadcast costs about "
                        + String.format(Locale.ROOT, "%.3g", most / nodes / nodes)
                        + " J; write the budget with its unit, such as 2mJ"));
      }
    }
  }
}
