package io.hopsim.generated;

import io.hopsim.core.InputException;
import io.hopsim.results.Outcome;
import io.hopsim.results.Results;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import io.hopsim.scenario.Scenario;
import io.hopsim.study.Studies;
import io.hopsim.theory.Convergence;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Designs networks that repair, and has a fifth of their nodes fail and return at random while
 * frames are lost in bursts. Each run is held against the same one with no failure.
 */
public final class Churn {
  // In rounds. Nodes fail and return once the start is forgotten, and the last quarter is the end.
  private static final int SETTLED = 80;
  private static final int LAST_RETURN = 200;
  private static final int ROUNDS = 400;

  private static final int TRIALS = 8;

  /** So few trials scatter by about this much, so a larger gap is measured again on more. */
  private static final double SUSPECT_DB = 0.3;

  private static final int SECOND_LOOK = 5;
  private static final int NODES_PER_FAILURE = 5;

  /**
   * What came of one network.
   *
   * @param during the dB by which it was behind while nodes failed
   * @param after the same at the end
   */
  record Finding(double target, Outcome calm, Outcome troubled, double during, double after) {}

  private Churn() {}

  /**
   * Takes the first and the last seed, or else the keys of one network, and prints a row for each.
   */
  public static void main(String[] args) {
    System.out.println(
        "| network | nodes | design | MSD | behind in the churn | at the end | repairs | false ones"
            + " with no failure |\n"
            + "|---|---|---|---|---|---|---|---|");
    if (args[0].contains("=")) {
      print("given", measure(List.of(args), 1));
      return;
    }
    for (int seed = Integer.parseInt(args[0]); seed <= Integer.parseInt(args[1]); seed++) {
      int size = new Dice(seed).count(12, 100);
      print("seed " + seed, measure(generated(size, seed), seed));
    }
  }

  static List<String> generated(int size, int seed) {
    return List.of("network.generator=random", "network.size=" + size, "network.seed=" + seed);
  }

  /** The design aims at the best ATC's MSD under the same mean loss. */
  static Finding measure(List<String> network, int seed) {
    Scenario lossy =
        Scenario.named("churn")
            .withAll(
                List.of(
                    "energy.cost=distance-squared",
                    "model.random-walk=1e-6",
                    "radio.channel=lossy",
                    "radio.delivery=0.8",
                    "run.period=1s"))
            .withAll(network);
    Scenario bursty = lossy.with("radio.burst-length", "1s");
    Outcome atc =
        Studies.plan(lossy.with("algorithm", "atc").with("compare.at", "best-step"))
            .outcomes()
            .get(0);
    double target = atc.msdDb().orElseThrow();
    Results designed = design(bursty.with("planner.target-msd", target));

    int every = (int) designed.outcomes().get(0).number("relay_every").orElseThrow();
    Scenario calm =
        bursty
            .with("firmware.file", designed.folder().resolve("firmware/default.json"))
            .with("run.iterations", ROUNDS * every)
            .with("run.trials", TRIALS);
    Table nodes = designed.outcomes().get(0).table(Sheet.NODES);
    List<String> ids =
        IntStream.range(0, nodes.rows()).mapToObj(row -> nodes.text("node", row)).toList();
    List<String> failures = failures(ids, every, new Random(seed));
    Finding found = compare(target, calm, failures, every);
    return Math.abs(found.after()) < SUSPECT_DB
        ? found
        : compare(target, calm.with("run.trials", SECOND_LOOK * TRIALS), failures, every);
  }

  /** A short search nearly always meets the target. */
  private static Results design(Scenario aimed) {
    Scenario search = aimed.with("planner.choose", "all").with("relay.repair", true);
    try {
      return Studies.plan(search.with("planner.effort", 0.1));
    } catch (InputException e) {
      return Studies.plan(search.with("planner.time-limit", "10min"));
    }
  }

  private static Finding compare(double target, Scenario calm, List<String> failures, int every) {
    Outcome undisturbed = Studies.run(calm).outcomes().get(0);
    Outcome troubled = Studies.run(calm.withAll(failures)).outcomes().get(0);
    return new Finding(
        target,
        undisturbed,
        troubled,
        msdInChurn(troubled, every) - msdInChurn(undisturbed, every),
        troubled.msdDb().orElseThrow() - undisturbed.msdDb().orElseThrow());
  }

  private static List<String> failures(List<String> ids, int every, Random chance) {
    List<String> shuffled = new ArrayList<>(ids);
    Collections.shuffle(shuffled, chance);
    Map<String, String> changes = new TreeMap<>();
    int last = LAST_RETURN * every;
    for (String id : shuffled.subList(0, ids.size() / NODES_PER_FAILURE)) {
      int fails = chance.nextInt(SETTLED * every, last);
      int returns = fails + 1 + chance.nextInt(last - fails);
      changes.merge("at." + fails + ".node.fail", id, (some, more) -> some + "," + more);
      changes.merge("at." + returns + ".node.return", id, (some, more) -> some + "," + more);
    }
    return changes.entrySet().stream()
        .map(change -> change.getKey() + "=" + change.getValue())
        .toList();
  }

  private static double msdInChurn(Outcome outcome, int every) {
    return Convergence.decibels(
        outcome
            .table(Sheet.CURVES)
            .numbers("msd_db")
            .limit(LAST_RETURN * every)
            .skip(SETTLED * every)
            .map(db -> Math.pow(10, db / 10))
            .average()
            .orElseThrow());
  }

  private static void print(String name, Finding found) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | every %.0f, %.0f stand-ins | %.2f dB for %.2f | %.2f dB | %.2f dB | %.1f |"
            + " %.2f |%n",
        name,
        found.calm().table(Sheet.NODES).rows(),
        found.calm().number("relay_every").orElseThrow(),
        found.calm().number("stand_ins").orElseThrow(),
        found.calm().msdDb().orElseThrow(),
        found.target(),
        found.during(),
        found.after(),
        found.troubled().number("repairs").orElseThrow(),
        found.calm().number("false_repairs").orElseThrow());
  }
}
