package io.hopsim.generated;

import io.hopsim.radio.RadioModel;
import io.hopsim.radio.RadioState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Draws small valid scenarios over all keys. A new key joins {@link World}, {@link Contender} or
 * this class.
 */
final class ScenarioGenerator {
  /** Longer than the slots of nearly any plan for so few nodes. */
  private static final double SET_PERIOD_SECONDS = 0.8;

  /** About what an automatic period comes to. */
  private static final double AUTO_PERIOD_SECONDS = 0.01;

  private final Dice dice;
  private final World world;
  private final Draft draft;

  private ScenarioGenerator(long seed, Path folder) throws IOException {
    dice = new Dice(seed);
    world = new World(dice, folder);
    draft = world.draft;
  }

  /** Returns the scenario of a seed. The files that it names go into the folder. */
  static Drawn draw(long seed, Path folder) throws IOException {
    return new ScenarioGenerator(seed, Files.createDirectories(folder)).draw(folder);
  }

  private Drawn draw(Path folder) throws IOException {
    RadioModel radio = world.radio();
    double cost =
        IntStream.range(0, world.size)
            .mapToDouble(radio::broadcastCost)
            .filter(each -> each > 0)
            .max()
            .orElse(1);
    double seconds =
        draft.maybe(0.35, "run.period", SET_PERIOD_SECONDS + "s")
            ? SET_PERIOD_SECONDS
            : AUTO_PERIOD_SECONDS;
    if (dice.chance(0.22)) {
      world.batteries(
          cost + dice.oneOf(0.02, 1.0) * seconds * radio.power(0, RadioState.LISTEN), seconds);
    }
    draft.maybe(0.2, "energy.base-power", 0.1 * cost / seconds);
    draft.maybe(0.2, "energy.sample", 0.1 * cost);
    Map<String, Map<String, String>> variants = new LinkedHashMap<>();
    for (int left = dice.oneOf(1, 1, 1, 2, 2, 3); left > 0; left--) {
      String name = "v" + (variants.size() + 1);
      variants.put(
          name, new Contender(dice, world, cost, folder.resolve(name + ".json")).draft.settings);
    }
    length(seconds);
    changes();
    outputs();
    Draft sweeps = new Draft(dice);
    comparison(
        sweeps, variants.values().stream().anyMatch(own -> own.containsKey("firmware.file")));
    draft.settings.keySet().removeAll(sweeps.settings.keySet());
    return new Drawn(draft.settings, variants, sweeps.settings);
  }

  private void length(double seconds) {
    draft.set("run.trials", dice.count(6, 16));
    draft.set("run.seed", dice.count(1, 1000));
    boolean timed =
        draft.has("run.period")
            && draft.maybe(0.2, "run.duration", Math.round(world.iterations * seconds) + "s");
    if (!timed) {
      draft.set("run.iterations", world.iterations);
    }
    draft.maybe(
        timed && draft.has("battery.capacity") ? 0.9 : 0, "run.until", "first-death", "half-dead");
    draft.maybe(0.1, "run.batch-width", 1, 5);
    draft.maybe(0.1, "run.theory", "on", "off");
  }

  private void changes() {
    if (dice.chance(0.1)) {
      int node = dice.count(1, world.size);
      int leaves = dice.count(1, world.iterations / 3);
      draft.set("at." + leaves + ".node.fail", node);
      draft.maybe(0.7, "at." + (leaves + dice.count(1, 30)) + ".node.return", node);
    }
    if (!world.isRecorded()) {
      String at = "at." + dice.count(2, world.iterations);
      draft.maybe(0.04, at + ".model.parameter", world.vector());
      draft.maybe(0.03, at + ".model.noise-variance" + dice.oneOf("", ".1"), 0.02);
      draft.maybe(0.03, at + ".model.noise-scale", 4);
    }
  }

  private void outputs() {
    draft.maybe(0.2, "output.export", "c, dot", "graphml, mat", "lp, mps");
    draft.maybe(0.02, "output.figures", "pdf", "png");
    if (draft.maybe(0.1, "output.trace", "log", "pcap")) {
      draft.maybe(0.7, "output.trace-iterations", 9);
    }
  }

  private void comparison(Draft sweeps, boolean loadsFirmware) {
    if (draft.maybe(0.15, "compare.at", "equal-msd")) {
      draft.maybe(0.4, "compare.msd", -30);
    } else {
      draft.maybe(draft.has("model.random-walk") ? 0.15 : 0, "compare.at", "best-step");
    }
    draft.maybe(0.1, "compare.level", -15, -35);
    if (sweeps.maybe(loadsFirmware ? 0 : 0.06, "network.seed", "1..2")) {
      draft.maybe(0.6, "compare.over", "network.seed");
    } else {
      sweeps.maybe(draft.is("radio.channel", "lossy") ? 0.15 : 0, "radio.delivery", "0.6, 1");
    }
  }
}
