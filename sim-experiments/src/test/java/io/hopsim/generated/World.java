package io.hopsim.generated;

import io.hopsim.radio.RadioModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Draws what all variants share: the network, its data, its radio and its batteries. */
final class World {
  final Draft draft;
  final int size;
  final int dimension;
  final int iterations;
  private final Dice dice;
  private final Path folder;

  World(Dice dice, Path folder) throws IOException {
    this.dice = dice;
    this.folder = folder;
    draft = new Draft(dice);
    size = dice.count(2, 8);
    dimension = dice.chance(0.03) ? 15 : dice.count(1, 3);
    iterations = dice.count(120, 300);
    if (dice.chance(0.25)) {
      listedNetwork();
    } else {
      draft.set("network.generator", "random", "random", "grid", "line", "tree");
      draft.set("network.size", size);
    }
    draft.set("network.seed", dice.count(1, 1000));
    if (dice.chance(0.08)) {
      recording();
    } else {
      gaussianData();
    }
    channel();
    energy();
  }

  /** Returns the radio so far, from which budgets and batteries take their scale. */
  RadioModel radio() {
    return Drawn.scenario(draft.settings)
        .with("algorithm", "atc")
        .cases()
        .get(0)
        .setup()
        .orElseThrow()
        .radio();
  }

  boolean isRecorded() {
    return draft.has("data.file");
  }

  boolean isLossy() {
    return draft.has("radio.channel");
  }

  boolean countsJoules() {
    return draft.has("energy.cost") && !draft.is("energy.cost", "distance-squared");
  }

  private void listedNetwork() throws IOException {
    List<String> nodes = new ArrayList<>();
    List<String> links = new ArrayList<>();
    for (int node = 1; node <= size; node++) {
      nodes.add(node + " " + dice.between(0, 4) + " " + dice.between(0, 4));
      for (int other = 1; other < node; other++) {
        if (other == node - 1 || dice.chance(0.3)) {
          links.add(
              dice.oneOf(node + " " + other, other + " " + node) + " " + dice.between(0.5, 1));
        }
      }
    }
    draft.set("network.nodes", Files.write(folder.resolve("nodes.txt"), nodes));
    draft.set("network.node-columns", "id, x, y");
    if (dice.chance(0.4)) {
      draft.set("network.range", dice.between(1.5, 4));
    } else if (dice.chance(0.2)) {
      trace();
    } else {
      draft.set("network.links", Files.write(folder.resolve("links.txt"), links));
      draft.set("network.link-columns", "from, to, delivery");
      draft.maybe(0.3, "network.directed", true);
    }
  }

  private void trace() throws IOException {
    List<String> rows =
        new ArrayList<>(
            List.of(
                "{\"channels\": [11, 12], \"node_count\": " + size + "}",
                "datetime,src,dst,channel,mean_rssi,pdr,tx_count"));
    for (int node = 1; node < size; node++) {
      for (String link : List.of(node + "," + (node + 1), (node + 1) + "," + node)) {
        for (int channel = 11; channel <= 12; channel++) {
          for (String time : List.of("10:00:00", "10:00:02")) {
            rows.add(
                String.join(
                    ",",
                    "2020-01-01 " + time,
                    link,
                    "" + channel,
                    "-70",
                    "" + dice.between(0.5, 1),
                    "100"));
          }
        }
      }
    }

    draft.set("network.links", Files.write(folder.resolve("links.k7"), rows));
    draft.maybe(0.5, "network.trace-channel", 11, 12);
    draft.maybe(0.4, "network.trace-over-time", true);
  }

  private void gaussianData() {
    draft.set("model.dimension", dimension);
    draft.maybe(0.2, "model.parameter", vector());
    draft.maybe(0.45, "model.random-walk", "1e-5", "1e-6");
    draft.maybe(0.2, "model.noise-variance", "0.01", "uniform(0.001, 0.1)");
    if (dimension == 2 && dice.chance(0.1)) {
      draft.set("model.regressor-covariance", "1, 0.4; 0.4, 0.7");
    } else {
      draft.maybe(0.2, "model.regressor-variance", "1", "uniform(0.7, 1.3)");
      draft.maybe(dimension < 4 ? 0.15 : 0, "model.regressor-correlation", dice.between(-0.5, 0.5));
    }
  }

  String vector() {
    return Stream.generate(() -> "" + dice.between(0.2, 2))
        .limit(dimension)
        .collect(Collectors.joining(", "));
  }

  private void recording() throws IOException {
    List<String> rows = new ArrayList<>(List.of("second,sensor,reading"));
    double[] last = new double[size];
    for (int second = 0; second < iterations + 2 * dimension; second++) {
      for (int node = 0; node < size; node++) {
        last[node] = 0.7 * last[node] + dice.random.nextGaussian(0, 0.7);
        rows.add(second + "," + (node + 1) + "," + (dice.chance(0.01) ? -999 : last[node]));
      }
    }
    draft.set("data.file", Files.write(folder.resolve("readings.csv"), rows));
    draft.set("data.columns", "time (s), node, d");
    draft.set("data.missing", -999);
    draft.set("data.lags", dimension);
    draft.maybe(0.5, "data.interval", "1s");
    draft.maybe(0.5, "data.center", true);
  }

  private void channel() {
    if (dice.chance(0.3)) {
      draft.set("radio.channel", "lossy");
      draft.maybe(0.9, "radio.delivery", dice.between(0.55, 1));
      draft.maybe(0.2, "radio.burst-length", "5ms", "200ms");
      draft.maybe(0.1, "radio.link-threshold", 0.52);
    } else if (dice.chance(0.1)) {
      draft.set("radio.channel", "log-distance");
      draft.set("radio.reference-loss", dice.count(70, 82));
      draft.maybe(0.3, "radio.tx-power", -3);
      draft.maybe(0.3, "radio.noise-floor", -94);
      draft.maybe(0.3, "radio.sensitivity", -92);
      draft.maybe(0.3, "radio.path-loss-exponent", 3);
      draft.maybe(0.3, "radio.shadowing", 0, 2);
      draft.maybe(0.3, "radio.asymmetry", 0, 3);
      draft.maybe(0.5, "radio.link-threshold", 0.5);
    }
    draft.maybe(0.08, "radio.payload-bytes", 15 + 8 * dimension, 20 + 8 * dimension, 150);
  }

  private void energy() {
    draft.maybe(
        0.6, "energy.cost", "distance-squared", "first-order", "cc2420", "nrf52840", "currents");
    if (draft.is("energy.cost", "nrf52840")) {
      draft.settings.remove("radio.tx-power"); // Only its current at 0 dBm is built in.
    } else if (draft.is("energy.cost", "currents")) {
      draft.maybe(0.5, "energy.voltage", 1.8);
      draft.maybe(0.5, "energy.transmit-current", 9);
      draft.maybe(0.5, "energy.receive-current", 6);
      draft.maybe(0.5, "energy.idle-current", 0.1);
      draft.maybe(0.5, "energy.sleep-current", 0.001);
    }
  }

  /** Gives batteries that last for a part of the run, or for a few runs. */
  void batteries(double energyPerIteration, double seconds) throws IOException {
    draft.set("battery.capacity", energyPerIteration * iterations * dice.between(0.3, 3));
    draft.maybe(0.2, "battery.initial", dice.between(0.3, 1));
    double power = energyPerIteration / seconds * dice.between(0.1, 1.5);
    if (dice.chance(0.2)) {
      draft.set(
          "battery.harvest-file",
          Files.write(
              folder.resolve("sun.csv"), List.of("time,air,sun", "0,9,0", "1,9,2", "2,9,1")));
      draft.set("battery.harvest-column", "sun");
      draft.set("battery.harvest-time-unit", "s");
      draft.set("battery.harvest-scale", power);
      draft.maybe(0.5, "battery.harvest-start", "1500ms");
    } else {
      draft.maybe(0.5, "battery.harvest", power);
    }
    draft.maybe(0.3, "battery.revival", 0.01, 0.3);
    draft.maybe(0.4, "battery.self-discharge", "2%", 1);
  }
}
