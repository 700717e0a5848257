package io.hopsim.scenario.internal.protocol;

import io.hopsim.core.InputException;
import io.hopsim.input.internal.Account;
import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.Quantity;
import io.hopsim.radio.RadioModel;
import io.hopsim.scenario.internal.radio.RadioKeys;
import io.hopsim.scenario.internal.site.Deployment;
import io.hopsim.scenario.internal.site.NodeValues;
import io.hopsim.settings.Key;
import io.hopsim.settings.internal.Entry;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Refuses joules where broadcasts are counted in plain units: 5mJ would buy no broadcast. */
final class EnergyUnits {

  private static final List<Key<?>> KEYS =
      List.of(
          ProtocolKeys.NETWORK_BUDGET,
          ProtocolKeys.NODE_BUDGET,
          RadioKeys.CAPACITY,
          RadioKeys.HARVEST,
          RadioKeys.BASE_POWER,
          RadioKeys.SAMPLE,
          ChangeKeys.BUDGET);
  private static final String ADVICE =
      "is in joules, but energy.cost counts plain units; set energy.cost to a model in joules, such"
          + " as cc2420, or leave the unit out";

  private EnergyUnits() {}

  static void check(NodeValues values, RadioModel radio) {
    List<Entry> energies =
        values.settings().effective().stream()
            .filter(entry -> KEYS.contains(entry.address().key()))
            .toList();
    for (Entry entry : energies) {
      if (Quantity.lacksVoltage(entry.value())) {
        String taken = "the charge is taken at " + Quantity.USUAL_VOLTS + " V";
        String remedy = "for another supply, write " + entry.value() + " at 3.6V";
        values.warnings().accept(entry.describe(taken + "; " + remedy));
      }
    }
    Deployment site = values.site();
    if (radio.energyUnit().equals("J")) {
      warnOfCounts(values, radio);
    } else if (!site.rows().stream().allMatch(row -> row.number("broadcast_cost").isPresent())) {
      // Costs from the node table may be in any unit.
      refuseJoules(energies, site);
    }
  }

  private static void refuseJoules(List<Entry> energies, Deployment site) {
    for (Account file : site.files()) {
      for (String column : file.columnsInJoules()) {
        file.guessed(
            "a joule of " + column + " is one of energy.cost's plain units",
            "set energy.cost to a model in joules, such as cc2420");
      }
    }
    List<String> problems = new ArrayList<>();
    for (Entry entry : energies) {
      if (NodeValues.isPhysical(entry.value())) {
        problems.add(entry.describe("'" + entry.value() + "' " + ADVICE));
      }
    }
    for (String column : List.of("budget", "battery", "harvest")) {
      site.rows().stream()
          .filter(row -> NodeValues.isPhysical(row.text(column)))
          .findFirst()
          .ifPresent(row -> problems.add(row.where() + ": " + column + " " + ADVICE));
    }
    InputException.throwIfAny(problems);
  }

  /** A bare number was probably meant as a count if, in joules, no traffic could use it up. */
  private static void warnOfCounts(NodeValues values, RadioModel radio) {
    int nodes = radio.topology().size();
    double most = nodes * IntStream.range(0, nodes).mapToDouble(radio::broadcastCost).sum();
    for (Entry entry : values.settings().under("budget.", "at.")) {
      if (KEYS.contains(entry.address().key()) && Cells.value(entry.value()) >= Math.max(1, most)) {
        String warning =
            String.format(
                Locale.ROOT,
                "%s J limits nothing, since a broadcast costs about %.3g J; write the budget with"
                    + " its unit, such as 2mJ",
                entry.value(),
                most / nodes / nodes);
        values.warnings().accept(entry.describe(warning));
      }
    }
  }
}
