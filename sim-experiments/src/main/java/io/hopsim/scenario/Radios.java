package io.hopsim.scenario;

import io.hopsim.firmware.RelayMode;
import io.hopsim.input.Row;
import io.hopsim.radio.Battery;
import io.hopsim.radio.Channel;
import io.hopsim.radio.Coverage;
import io.hopsim.radio.EnergyModel;
import io.hopsim.radio.LogDistanceChannel;
import io.hopsim.radio.Mac;
import io.hopsim.radio.MacProtocol;
import io.hopsim.radio.RadioModel;
import io.hopsim.radio.TdmaSchedule;
import io.hopsim.simulation.Pacing;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Timing;
import io.hopsim.simulation.Workload;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds the radio that a case asks for. */
final class Radios {
  private Radios() {}

  static Coverage coverage(Settings settings, Site site) {
    String name = settings.get(Keys.CHANNEL);
    if (!site.hasLinks()
        && site.layout().size() > 1
        && settings.is(Keys.CHANNEL, "ideal", "lossy")) {
      throw settings.problem(
          Keys.NODES,
          "nothing links these nodes; set network.range or network.links, or"
              + " radio.channel=log-distance");
    }
    Channel channel =
        switch (name) {
          case "ideal" -> Channel.ideal();
          case "lossy" -> Channel.lossy(settings.get(Keys.DELIVERY));
          case "log-distance" ->
              new LogDistanceChannel(
                  settings.get(Keys.TX_POWER),
                  settings.get(Keys.REFERENCE_LOSS),
                  settings.get(Keys.EXPONENT),
                  settings.get(Keys.SHADOWING),
                  settings.get(Keys.ASYMMETRY),
                  settings.get(Keys.NETWORK_SEED));
          default -> Plugins.create(name, Channel.class);
        };
    double threshold = settings.find(Keys.THRESHOLD).orElse(name.equals("log-distance") ? 0.9 : 0);
    return settings.blaming(
        Keys.CHANNEL, () -> new Coverage(site.layout(), channel, site.hasLinks(), threshold));
  }

  static RadioModel model(NodeValues values, Coverage coverage, int payloadBytes) {
    Settings settings = values.settings();
    double initial = settings.get(Keys.INITIAL);
    double revival = settings.get(Keys.REVIVAL);
    List<Double> capacities =
        values.energies(
            "battery", Keys.CAPACITY, (node, full) -> full.orElse(Double.POSITIVE_INFINITY));
    for (int node = 0; node < capacities.size(); node++) {
      if (capacities.get(node) < 1e-100) {
        Row row = values.site().rows().get(node);
        String message = "a battery must hold something; use a number above 0";
        throw row.text("battery").isEmpty()
            ? settings.problem(Keys.CAPACITY, message)
            : row.problem(message);
      }
    }
    List<Double> harvests = values.energies("harvest", Keys.HARVEST, (node, rate) -> rate);
    List<OptionalDouble> costs =
        values.site().column("broadcast_cost", cost -> cost >= 0, "0 or more");
    if (capacities.stream().noneMatch(Double::isFinite)) {
      if (Scopes.HARVESTING.holds().test(settings)) {
        throw settings.problem(
            Keys.NODE_BUDGET, "a budget from the harvest needs a battery; set battery.capacity");
      }
      Stream.of(Keys.INITIAL, Keys.HARVEST, Keys.REVIVAL)
          .filter(settings::has)
          .forEach(
              key -> values.warn(key, "has no effect; it applies when battery.capacity is set"));
    }
    List<RadioModel.Hardware> hardware =
        IntStream.range(0, costs.size())
            .mapToObj(
                node ->
                    new RadioModel.Hardware(
                        costs.get(node),
                        Optional.of(capacities.get(node))
                            .filter(Double::isFinite)
                            .map(
                                full ->
                                    new Battery(
                                        full, initial * full, harvests.get(node), revival * full))))
            .toList();
    return settings.blaming(
        Keys.ENERGY, () -> new RadioModel(coverage, payloadBytes, energy(settings), hardware));
  }

  /** Chooses the MAC and the period, which depend on each other and on the traffic. */
  static Simulation simulation(
      Settings settings,
      Workload workload,
      RadioModel radio,
      RelayMode mode,
      int iterations,
      long seed) {
    Optional<Long> given = settings.get(Keys.PERIOD);
    long jitter = settings.get(Keys.JITTER);
    MacProtocol mac;
    long period;
    if (settings.is(Keys.MAC, "tdma")) {
      TdmaSchedule slots =
          new TdmaSchedule(
              radio.coverage(), radio.payloadBytes(), Pacing.stages(workload, radio, mode));
      period = given.orElse(slots.length());
      if (period < slots.length()) {
        throw settings.problem(
            Keys.PERIOD,
            "the TDMA slots take " + slots.length() / 1e6 + "ms; allow at least that, or use auto");
      }
      mac = slots.repeatedEvery(period);
    } else {
      mac = unslotted(settings, radio);
      period =
          given.orElseGet(
              () ->
                  settings.blaming(
                      Keys.JITTER,
                      () -> Pacing.shortestPeriod(workload, radio, mac, mode, jitter)));
    }
    Timing timing =
        settings.blaming(
            Keys.PERIOD,
            () ->
                new Timing(
                    mode,
                    iterations,
                    period,
                    jitter,
                    settings.get(Keys.OFFSET),
                    settings.get(Keys.DRIFT) * 1e-6));
    return new Simulation(workload, radio, mac, timing, seed);
  }

  private static MacProtocol unslotted(Settings settings, RadioModel radio) {
    return switch (settings.get(Keys.MAC)) {
      case "ideal" -> MacProtocol.ideal();
      case "csma" -> MacProtocol.csma(settings.get(Keys.QUEUE), radio.payloadBytes());
      default -> {
        Constructor<? extends Mac> constructor =
            Plugins.constructor(settings.get(Keys.MAC), Mac.class);
        yield port -> Plugins.create(constructor, port);
      }
    };
  }

  private static EnergyModel energy(Settings settings) {
    return switch (settings.get(Keys.ENERGY)) {
      case "unit" -> EnergyModel.unitCost();
      case "distance-squared" -> EnergyModel.distanceSquared();
      case "first-order" -> EnergyModel.firstOrder();
      case "cc2420" -> EnergyModel.cc2420(settings.get(Keys.TX_POWER));
      default -> Plugins.create(settings.get(Keys.ENERGY), EnergyModel.class);
    };
  }
}
