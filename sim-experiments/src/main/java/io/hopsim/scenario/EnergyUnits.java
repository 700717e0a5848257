package io.hopsim.scenario;

import io.hopsim.core.InputException;
import io.hopsim.radio.RadioModel;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Refuses joules where broadcasts are counted in plain units: 5mJ would buy no broadcast. */
final class EnergyUnits {
  private static final Pattern PHYSICAL = Pattern.compile("(?i).*[jw]");
  private static final List<Key<?>> KEYS =
      List.of(
          Keys.NETWORK_BUDGET, Keys.NODE_BUDGET, Keys.CAPACITY, Keys.HARVEST, ChangeKeys.BUDGET);
  private static final String ADVICE =
      "is in joules, but energy.cost counts plain units; set energy.cost to first-order or cc2420,"
          + " or leave the unit out";

  private EnergyUnits() {}

  static void check(Settings settings, Site site, RadioModel radio) {
    // Costs from the node table may be in any unit.
    if (radio.energyUnit().equals("J")
        || site.rows().stream().allMatch(row -> row.number("broadcast_cost").isPresent())) {
      return;
    }
    Stream<String> keys =
        settings.effective().stream()
            .filter(entry -> KEYS.contains(entry.address().key()) && isPhysical(entry.value()))
            .map(entry -> entry.describe("'" + entry.value() + "' " + ADVICE));
    Stream<String> columns =
        Stream.of("budget", "battery", "harvest")
            .flatMap(
                column ->
                    site.rows().stream()
                        .filter(row -> isPhysical(row.text(column)))
                        .limit(1)
                        .map(row -> row.where() + ": " + column + " " + ADVICE));
    InputException.throwIfAny(Stream.concat(keys, columns).toList());
  }

  static boolean isPhysical(String energy) {
    return PHYSICAL.matcher(energy).matches();
  }
}
