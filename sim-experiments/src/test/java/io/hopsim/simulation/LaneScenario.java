package io.hopsim.simulation;

import io.hopsim.core.InputException;
import io.hopsim.scenario.Scenario;
import io.hopsim.topology.Topology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Draws a small scenario of the kinds that lanes carry under loss, with its features mixed. */
final class LaneScenario {
  private final SplittableRandom random;
  private final List<String> settings = new ArrayList<>();
  private final int nodes;
  private final String mac;

  LaneScenario(long seed, Path folder) throws IOException {
    random = new SplittableRandom(seed);
    nodes = 4 + random.nextInt(13);
    add("network.generator=" + any("random", "random", "grid", "tree", "line"));
    add("network.size=" + nodes, "network.seed=" + seed, "run.seed=" + seed, "run.iterations=30");
    mac = any("ideal", "ideal", "tdma", "tsch");
    add("energy.cost=" + any("unit", "first-order", "cc2420", "nrf52840"));
    drawProtocol(folder.resolve(seed + ".json"));
    drawRadio();
    if (chance(0.3)) {
      int node = 1 + random.nextInt(nodes);
      add("at.9.node.fail=" + node);
      if (!mac.equals("tsch")) {
        add("at." + any("10", "19") + ".node.return=" + node);
      }
    }
  }

  private void drawProtocol(Path firmware) throws IOException {
    boolean async = chance(0.4);
    String kind = any("relays", "relays", "sums", "sums", "variance", "baseline");
    switch (kind) {
      case "relays" -> add("firmware.file=" + Files.writeString(firmware, relays()));
      case "sums" -> add("algorithm=aggregate", "radio.retries=" + random.nextInt(4));
      case "variance" ->
          add("algorithm=adaptive-matc", "relay.max-hops=" + any("2", "2", "3", "4"));
      default ->
          add(
              "algorithm="
                  + any(
                      "atc", "cta", "catc", "event-atc", "random-atc", "partial-atc", "cta-game"));
    }
    if (kind.equals("variance") || chance(0.2)) {
      add("budget.node=" + any("2", "3", "4") + " broadcasts");
    }
    maybe(async ? 1 : 0, "relay.mode=async");
    maybe(async && !kind.equals("sums") ? 0.3 : 0, "relay.max-age=" + random.nextInt(6));
    maybe(
        !async && kind.equals("sums") ? 0.4 : 0,
        "lms.report=combined",
        "relay.hold=" + any("1", "unlimited"));
    maybe(
        0.2, "weights.rule=" + any("uniform", "adaptive-balancing", "adaptive-relative-variance"));
    maybe(0.3, "relay.every=" + any("2", "3"));
    maybe(0.2, "radio.estimate-bits=" + any("16", "32"));
    maybe(0.12, "model.dimension=" + any("1", "16", "30"));
  }

  private void drawRadio() {
    add(
        "radio.mac=" + mac,
        "radio.channel=lossy",
        "radio.delivery=" + any("0.4", "0.7", "0.8", "0.95", "1"));
    maybe(0.3, "radio.burst-length=" + any("2ms", "20ms", "1s"));
    maybe(0.25, "radio.repeats=" + any("1", "2"));
    maybe(0.2, "model.random-walk=1e-5");
    // Short periods leave frames queued, or on the air as their round ends.
    maybe(mac.equals("ideal") ? 0.4 : 0, "run.period=" + (1000 + random.nextInt(6000)) + "us");
    if (mac.equals("tsch")) {
      maybe(0.6, "run.period=" + any("2s", "5s"), "clock.drift=" + any("0", "10ppm", "40ppm"));
      maybe(0.3, "tsch.beacon-period=" + any("never", "6s"));
      maybe(0.3, "tsch.channels=" + any("15", "15, 20, 25"));
    }
  }

  /** Returns tables in which each estimate is passed on by up to four relays, with detours. */
  private String relays() {
    Topology topology = simulation(List.of("algorithm=atc")).radio().topology();
    List<Set<String>> relayed = Stream.<Set<String>>generate(TreeSet::new).limit(nodes).toList();
    boolean[] broadcasts = new boolean[nodes];
    for (int origin = 0; origin < nodes; origin++) {
      broadcasts[origin] = chance(0.7);
      List<Integer> senders = new ArrayList<>(List.of(origin));
      for (int left = broadcasts[origin] ? random.nextInt(5) : 0; left > 0; left--) {
        int[] next = topology.successors(senders.get(random.nextInt(senders.size())));
        int relay = next[random.nextInt(next.length)];
        if (!senders.contains(relay)) {
          senders.add(relay);
          relayed.get(relay).add("\"" + (origin + 1) + "\"");
        }
      }
    }
    List<String> rows = new ArrayList<>();
    for (int node = 0; node < nodes; node++) {
      rows.add(
          "{\"id\": \"%d\", \"broadcast\": %b, \"relay\": %s}"
              .formatted(node + 1, broadcasts[node], relayed.get(node)));
    }
    return "{\"format\": 2, \"listen\": \"%s\", \"nodes\": %s}"
        .formatted(any("all", "needed"), rows);
  }

  /** Returns its simulation, unless hopsim refuses this mixture. */
  Optional<Simulation> simulation() {
    try {
      return Optional.of(simulation(List.of()));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  private Simulation simulation(List<String> more) {
    Scenario scenario = Scenario.named("lanes").withAll(settings).withAll(more);
    return scenario.cases().get(0).setup().orElseThrow().simulation(Optional.empty());
  }

  private void add(String... lines) {
    settings.addAll(List.of(lines));
  }

  private void maybe(double chance, String... lines) {
    if (chance(chance)) {
      add(lines);
    }
  }

  private boolean chance(double chance) {
    return random.nextDouble() < chance;
  }

  private String any(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @Override
  public String toString() {
    return String.join("; ", settings);
  }
}
