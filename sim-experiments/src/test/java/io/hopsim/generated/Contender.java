package io.hopsim.generated;

import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.scenario.OwnEstimatorTest;
import io.hopsim.scenario.internal.algorithms.Algorithms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Draws one variant: what its nodes run, on which MAC, and how it is planned. */
final class Contender {
  private static final List<String> UNBUDGETED =
      List.of("atc", "cta", "noncooperative", "centralized", "diffusion-kalman");

  final Draft draft;
  private final Dice dice;
  private final World world;
  private final String algorithm;

  /** The dearest broadcast of the network. */
  private final double cost;

  Contender(Dice dice, World world, double cost, Path firmware) throws IOException {
    this.dice = dice;
    this.world = world;
    this.cost = cost;
    draft = new Draft(dice);
    algorithm =
        draft.set(
            "algorithm",
            dice.chance(0.45)
                ? dice.oneOf("matc", "matc", "aggregate")
                : dice.oneOf(Algorithms.ALL.toArray(AlgorithmChoice[]::new)).name());
    boolean searches = algorithm.equals("matc") && dice.chance(0.4);
    learning(searches);
    relaying(searches);
    ownKeys();
    access();
    if (searches) {
      search();
    } else if (algorithm.equals("matc") && dice.chance(0.4)) {
      draft.set(
          "firmware.file",
          Files.writeString(
              firmware, RandomPlans.json(world.radio().topology(), dice.random, dice.chance(0.3))));
    } else {
      budgets();
      milp();
    }
    mending();
  }

  private void learning(boolean searches) {
    draft.set("lms.step-size", dice.between(0.1, 0.3) / (world.dimension + 1));
    draft.maybe(0.15, "weights.alpha", "estimated", 0.5, 1);
    if (!draft.maybe(0.2, "weights.rule", "relative-variance", "uniform", "metropolis")
        && !searches) {
      draft.maybe(
          0.15,
          "weights.rule",
          "adaptive-balancing",
          algorithm.equals("aggregate") ? "balancing" : "adaptive-relative-variance");
      draft.maybe(0.1, "lms.discount", 0.02, 0.2);
    }
    if (!searches && draft.maybe(0.1, "lms.normalized", true)) {
      draft.maybe(0.7, "lms.epsilon", 0.1, 1);
    }
    draft.maybe(0.1, "radio.estimate-bits", 32, 16);
    draft.maybe(0.04, "estimator", OwnEstimatorTest.PlainLms.class.getName());
  }

  private void relaying(boolean searches) {
    draft.maybe(0.4, "relay.max-hops", 1, 3, "unlimited");
    draft.maybe(0.1, "relay.max-consulted", 1, 3);
    if (draft.maybe(0.3, "relay.every", 2, 3, 7)) {
      draft.maybe(0.5, "lms.report", "combined");
    }
    if (!algorithm.equals("centralized") && draft.maybe(0.45, "relay.mode", "async")) {
      draft.maybe(algorithm.equals("aggregate") || searches ? 0 : 0.2, "relay.max-age", 1, 4);
      draft.maybe(0.15, "clock.offset", "300us", "20ms");
      draft.maybe(0.15, "clock.drift", 40, 20_000);
    }
  }

  private void mending() {
    boolean mayHaveSums = algorithm.equals("aggregate") || draft.has("planner.choose");
    draft.maybe(mayHaveSums && !draft.has("relay.mode") ? 0.4 : 0, "relay.hold", 1, 4, "unlimited");
    draft.maybe(
        algorithm.equals("aggregate") || algorithm.equals("matc") ? 0.3 : 0, "relay.repair", true);
  }

  private void ownKeys() {
    switch (algorithm) {
      case "cta-game" -> {
        draft.maybe(0.5, "game.price", 0.5 / cost);
        draft.maybe(0.5, "game.exploration", 0.3);
      }
      case "event-atc" -> {
        draft.maybe(0.3, "event.threshold", 0, "1e-4");
        draft.maybe(0.3, "event.scale", 0.5, 4);
      }
      case "random-atc" -> draft.maybe(0.7, "random.probability", dice.between(0.1, 1));
      case "diffusion-kalman" -> draft.maybe(0.5, "kalman.process-noise", 0, "1e-5");
      case "partial-atc" -> draft.maybe(0.5, "partial.entries", dice.count(1, world.dimension));
      default -> {}
    }
  }

  private void access() {
    draft.maybe(0.65, "radio.mac", "tdma", "tdma", "csma", "tsch", "tsch", "tsch");
    draft.maybe(algorithm.equals("aggregate") ? 0.6 : 0.2, "radio.retries", 1, 3);
    draft.maybe(0.15, "radio.repeats", 1, 2);
    if (draft.is("radio.mac", "csma")) {
      draft.maybe(0.2, "radio.queue", 1, 4);
      draft.maybe(world.draft.has("run.period") ? 0.4 : 0, "radio.awake", "30ms", "200ms");
    }
    if (draft.is("radio.mac", "tsch")) {
      hopping();
    } else if (draft.is("radio.mac", "tdma")) {
      guard();
    } else {
      draft.maybe(0.15, "radio.jitter", "100us", "10ms");
    }
  }

  private void hopping() {
    draft.maybe(0.5, "tsch.channels", "standard", "15, 20, 25", 11);
    draft.maybe(0.5, "tsch.beacon-period", "3s", "3s", "40s", "never");
    draft.maybe(0.15, "tsch.keep-alives", false);
    draft.settings.remove("clock.drift"); // No TSCH network follows the worst of the other clocks.
    draft.maybe(0.6, "clock.drift", 30, 150);
  }

  private void guard() {
    if (draft.maybe(0.4, "radio.guard", "auto", "auto", "1ms")) {
      draft.settings.remove("clock.drift");
      draft.maybe(0.8, "clock.drift", 30, 80);
    }
  }

  private void budgets() {
    if (UNBUDGETED.contains(algorithm)) {
      return;
    }
    if (world.draft.has("battery.capacity") && draft.maybe(0.3, "budget.node", "harvest")) {
      draft.maybe(0.5, "battery.horizon", 5, 50);
    } else {
      draft.maybe(
          0.4,
          "budget.node",
          dice.count(1, 3) + " broadcasts",
          cost * dice.between(0.5, 3),
          algorithm.equals("adaptive-matc") ? "planned" : "unlimited");
    }
    draft.maybe(
        0.08,
        "at." + dice.count(2, world.iterations / 3) + ".budget.node",
        "1 broadcast",
        "unlimited");
  }

  private void milp() {
    if (algorithm.equals("priced-matc")) {
      draft.set("budget.network", cost * world.size * dice.between(0.3, 2));
      draft.maybe(0.7, "price.every", 4, 9);
      draft.settings.computeIfPresent("relay.max-hops", (key, any) -> dice.oneOf("1", "2"));
      return;
    }
    if (!algorithm.equals("matc") && !draft.is("budget.node", "planned")) {
      return;
    }
    draft.maybe(0.8, "budget.network", cost * world.size * dice.between(0.1, 2));
    draft.set("planner.solver", "ojalgo", "ojalgo", "ojalgo", "auto", "scip");
    draft.maybe(0.1, "planner.time-limit", "5min");
    boolean withinTwoHops = !draft.has("relay.max-hops") || draft.is("relay.max-hops", "1");
    if (!draft.maybe(withinTwoHops ? 0.2 : 0, "planner.method", "lp-rounding")) {
      draft.maybe(0.2, "planner.gap", 0.05);
      draft.maybe(withinTwoHops && world.size < 6 ? 0.2 : 0, "planner.formulation", "mccormick");
    }
  }

  private void search() {
    draft.set("planner.method", "msd");
    draft.set("planner.solver", "ojalgo");
    draft.set("planner.effort", world.dimension > 3 || world.isLossy() ? 0.005 : 0.002);
    boolean walks = world.draft.has("model.random-walk");
    boolean targeted =
        draft.maybe(0.5, "planner.target-msd", walks ? dice.count(-33, -27) : dice.count(-40, -30));
    if (!targeted) {
      draft.set("budget.network", cost * world.size * dice.between(0.2, 2));
    }
    draft.maybe(0.2, "planner.weights", "optimized", "rule");
    boolean capped = draft.maybe(0.2, "planner.max-iterations", 400);
    boolean lossyAsync =
        draft.is("relay.mode", "async") && (world.isLossy() || draft.is("radio.mac", "csma"));
    if ((walks || capped) && !draft.has("relay.every") && dice.chance(0.6)) {
      draft.set("planner.choose", lossyAsync ? "step-size, rounds" : "all", "step-size", "rounds");
    } else {
      draft.maybe(
          lossyAsync ? 0 : 0.4,
          "planner.choose",
          "aggregation",
          "aggregation, weights",
          "aggregation, retries");
    }
    draft.maybe(targeted && world.countsJoules() ? 0.4 : 0, "budget.counts", "radio");
    draft.maybe(
        targeted && world.draft.has("battery.capacity") && world.draft.has("run.period") ? 0.6 : 0,
        "planner.minimize",
        "drain");
    draft.maybe(0.4, "planner.target-for", "peak", "peak", "mean");
  }
}
