package io.hopsim.generated;

import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.FirmwareFile;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Route;
import io.hopsim.scenario.Scenario;
import io.hopsim.topology.Topology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Draws firmware in which several relays carry one origin, as no planner would choose it. */
public final class RandomPlans {
  private RandomPlans() {}

  /** Returns the text of a firmware file for a network. */
  public static String json(Topology topology, RandomGenerator random, boolean selective) {
    double speaks = random.nextDouble(0.2, 0.8);
    double relays = random.nextDouble(0.4, 1);
    int hops = random.nextInt(2, 5);
    List<Route> routes = new ArrayList<>();
    for (int origin = 0; origin < topology.size(); origin++) {
      Set<Integer> willing = new HashSet<>();
      for (int node = 0; node < topology.size(); node++) {
        if (node == origin
            ? origin == 0 || random.nextDouble() < speaks
            : random.nextDouble() < relays) {
          willing.add(node);
        }
      }
      routes.add(Route.of(topology, origin, hops, willing::contains));
    }
    Firmware firmware = Firmware.of(routes);
    return new FirmwareFile(
            selective ? firmware.listeningSelectively() : firmware, false, Map.of("drawn", true))
        .toJson(topology);
  }

  /** Returns a lossy network with such firmware, whose file goes into a folder. */
  public static Scenario lossy(long seed, RelayMode mode, Path folder) throws IOException {
    RandomGenerator random = new SplittableRandom(seed);
    String mac =
        List.of("radio.mac=ideal", "run.period=200ms", "radio.mac=tdma").get(random.nextInt(3));
    Scenario scenario =
        Scenario.named("plan-" + seed)
            .withAll(List.of("network.generator=random", "radio.channel=lossy", mac))
            .with("network.size", random.nextInt(8, 17))
            .with("network.seed", seed)
            .with("radio.delivery", random.nextInt(5, 10) / 10.0)
            .with("relay.mode", mode);
    Topology topology = scenario.cases().get(0).setup().orElseThrow().radio().topology();
    return scenario.with(
        "firmware.file",
        Files.writeString(
            folder.resolve(seed + ".json"), json(topology, random, random.nextBoolean())));
  }
}
