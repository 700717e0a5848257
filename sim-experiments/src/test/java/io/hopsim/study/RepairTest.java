package io.hopsim.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hopsim.agent.Message;
import io.hopsim.exchange.internal.repair.Hello;
import io.hopsim.exchange.internal.repair.Stamped;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.Repairs;
import io.hopsim.radio.Frame;
import io.hopsim.radio.RadioEvent;
import io.hopsim.results.Outcome;
import io.hopsim.results.Results;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import io.hopsim.scenario.Scenario;
import io.hopsim.simulation.Simulation;
import io.hopsim.study.internal.preparation.Preparer;
import io.hopsim.study.internal.preparation.Projection;
import io.hopsim.testing.Shell;
import io.hopsim.testing.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Networks that mend themselves. Node 14 of random20 has the most links, and is its root. */
class RepairTest {
  private static Scenario random20(String settings) {
    return Scenario.load("config/random20.properties")
        .withAll(
            List.of(
                "model.random-walk=1e-6",
                "radio.channel=lossy",
                "radio.delivery=0.8",
                "lms.report=combined",
                "relay.repair=true",
                "run.period=3s",
                "run.iterations=300",
                "run.trials=3",
                "run.theory=off"))
        .withAll(List.of(settings.split(" ")));
  }

  /** Sums on nine nodes with perfect links, of which node 5 is the middle one. */
  private static Scenario grid(String settings) {
    return Scenario.named("grid")
        .withAll(
            List.of(
                "network.generator=grid",
                "network.size=9",
                "algorithm=aggregate",
                "relay.repair=true",
                "run.iterations=80",
                "run.trials=1"))
        .withAll(List.of(settings.split(" ")));
  }

  private static double figure(Outcome outcome, String column) {
    assertThat(outcome.text("status")).as(outcome.text("note")).isEqualTo("ok");
    return outcome.number(column).orElseThrow();
  }

  private static Outcome run(Scenario scenario) {
    return Studies.run(scenario).outcomes().get(0);
  }

  @ParameterizedTest
  @CsvSource({"ideal, sync", "tdma, async", "tsch, sync", "csma, sync"})
  void sumsOutliveTheirRoot(String mac, String mode) {
    Scenario scenario =
        random20("algorithm=aggregate relay.every=2 radio.repeats=1 at.61.node.fail=14")
            .with("radio.mac", mac)
            .with("relay.mode", mode);
    Outcome mended = run(scenario);
    assertThat(figure(mended, "repairs") - figure(mended, "false_repairs")).isEqualTo(1);
    assertThat(figure(mended, "steady_msd_db"))
        .isLessThan(figure(run(scenario.with("relay.repair", false)), "steady_msd_db") - 2);
  }

  @ParameterizedTest
  @CsvSource({"1, 21, 21, 22", "1, 50, 50, 51", "3, 50, 51, 54", "3, 51, 51, 54"})
  void aNodeAsksInItsFirstTwoRoundsAfterAnyOutage(
      int every, int back, int first, int second, @TempDir Path folder) {
    Scenario scenario =
        grid("at.20.node.fail=1 at.%d.node.return=1 relay.every=%d".formatted(back, every));
    Simulation simulation =
        new Preparer(scenario.cases(), folder, (name, json) -> {}).prepare(0).simulation();
    Set<Integer> asksIn = new TreeSet<>();
    simulation.trace(
        0,
        80,
        event -> {
          Message message = event.payload();
          if (message != null
              && message.origin() == 0
              && message.payload() instanceof Hello hello
              && hello.asks()) {
            asksIn.add(message.iteration());
          }
        });
    assertThat(asksIn).containsExactly(first, second);
  }

  /** Every gain is 1, so the weight of a sum is the number of estimates in it. */
  @ParameterizedTest
  @ValueSource(strings = {"sync", "async"})
  void noSumCountsAnEstimateTwice(String mode, @TempDir Path folder) {
    Scenario scenario =
        random20(
                "algorithm=aggregate weights.rule=uniform radio.retries=1 radio.delivery=0.97"
                    + " at.20.node.fail=14 at.50.node.return=14 at.70.node.fail=14,6"
                    + " at.78.node.return=14 at.120.node.return=6")
            .with("relay.mode", mode);
    Simulation simulation =
        new Preparer(scenario.cases(), folder, (name, json) -> {}).prepare(0).simulation();
    double[] heaviest = new double[simulation.timing().iterations() + 2];
    for (int trial = 0; trial < 5; trial++) {
      Map<List<Integer>, Double> gathered = new HashMap<>();
      simulation.trace(
          trial,
          300,
          event -> {
            Message message = event.payload();
            if (event.kind() == RadioEvent.Kind.SEND
                && message != null
                && event.header().attempt() == 0
                && message.payload() instanceof Stamped
                && message.precision().length > 0) {
              // A sync parent adds its own estimate to the sums for it. An async sum is broadcast
              // whole.
              int parent = event.header().destination();
              double weight = message.precision()[0];
              if (parent != Frame.EVERYONE) {
                weight =
                    1 + gathered.merge(List.of(message.iteration(), parent), weight, Double::sum);
              }
              heaviest[message.iteration()] = Math.max(heaviest[message.iteration()], weight);
            }
          });
    }
    assertThat(Arrays.stream(heaviest).max().orElseThrow()).isEqualTo(20);
    // The largest part that node 14 leaves has 14 nodes.
    assertThat(Arrays.stream(heaviest, 35, 50).max().orElseThrow())
        .isPositive()
        .isLessThanOrEqualTo(14);
    assertThat(Arrays.stream(heaviest, 200, 300).max().orElseThrow()).isEqualTo(20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"radio.delivery=0.6", "radio.burst-length=15s", "radio.mac=csma"})
  void lostFramesAloneSetOffFewRepairs(String loss) {
    assertThat(figure(run(random20("algorithm=aggregate run.iterations=1000 " + loss)), "repairs"))
        .isLessThanOrEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tdma", "tsch"})
  @Slow
  void theBillCoversTheControlStage(String mac) {
    Scenario scenario =
        random20(
                "algorithm=aggregate energy.cost=nrf52840 radio.retries=2 radio.repeats=1"
                    + " run.trials=6")
            .with("radio.mac", mac);
    Outcome outcome = run(scenario);
    double spent = figure(outcome, "energy_per_iteration");
    assertThat(figure(outcome, "planned_energy_per_iteration"))
        .isCloseTo(spent, withinPercentage(1));
    assertThat(spent)
        .isGreaterThan(
            1.02 * figure(run(scenario.with("relay.repair", false)), "energy_per_iteration"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"tdma", "tsch"})
  void controlSlotsHoldPayloadsOfAFixedSize(String mac) {
    Outcome outcome = run(grid("radio.payload-bytes=150 at.20.node.fail=5").with("radio.mac", mac));
    assertThat(outcome.table(Sheet.REPAIRS).number("nodes_followed", 0)).hasValue(8);
    assertThat(figure(outcome, "false_repairs")).isZero();
  }

  @Test
  void repairsAreTimedByTheNetworksClockAndNotByEachNodes() {
    Table repairs =
        run(grid("relay.mode=async clock.drift=50000 run.iterations=500 at.400.node.fail=5"))
            .table(Sheet.REPAIRS);
    assertThat(repairs.rows()).isEqualTo(1);
    assertThat(repairs.number("nodes_followed", 0)).hasValue(8);
    assertThat(repairs.number("rounds_to_repair", 0).orElseThrow()).isBetween(3.0, 10.0);
  }

  @Test
  void standInsKeepToTheLimitOnWhatANodeConsults(@TempDir Path folder) {
    Scenario scenario =
        grid("algorithm=matc budget.network=6 relay.max-consulted=2 planner.solver=ojalgo");
    Firmware firmware =
        new Preparer(scenario.cases(), folder, (name, json) -> {}).prepare(0).workload().firmware();
    assertThat(firmware.standIns()).isNotEmpty();
    for (Repairs.StandIn standIn : firmware.standIns()) {
      for (int node = 0; node < firmware.size(); node++) {
        assertThat(standIn.tables().consulted(node)).hasSizeLessThanOrEqualTo(3);
      }
    }
  }

  @Test
  @Slow
  void aBillThatBurstsUpsetIsWarnedOf(@TempDir Path folder) throws IOException {
    String lossy =
        "network.generator=grid\n"
            + "network.size=4\n"
            + "radio.channel=lossy\n"
            + "radio.delivery=0.8\n"
            + "radio.burst-length=1s";
    Path chained =
        Shell.write(
            folder.resolve("sums.properties"), lossy, "algorithm=aggregate", "radio.retries=2");
    Path single = Shell.write(folder.resolve("atc.properties"), lossy, "algorithm=atc");
    assertThat(Shell.hopsim("plan", chained, "--out", folder.resolve("sums")).err())
        .contains("independent losses");
    assertThat(Shell.hopsim("plan", single, "--out", folder.resolve("atc")).err())
        .doesNotContain("independent losses");
  }

  @Test
  void aBudgetThatRepairOverrunsIsNoted() {
    String troubled = "relay.mode=async at.20.node.fail=5 at.40.node.return=5 budget.node=";
    assertThat(run(grid(troubled + "1broadcasts")).text("note")).contains("over its budget");
    assertThat(run(grid(troubled + "2broadcasts")).text("note")).doesNotContain("over its budget");
  }

  /** On these links far nodes seldom hear a total, so they keep falling back on ATC. */
  @Test
  void lifetimesCountTheFallBackAndTheNoteSaysThatThePlanDoesNot(@TempDir Path folder) {
    Scenario scenario =
        grid(
            "network.generator=line radio.channel=lossy radio.delivery=0.4 run.iterations=2000"
                + " run.period=1s battery.capacity=1e6");
    Outcome outcome = run(scenario);
    assertThat(outcome.text("note")).contains("more than planned");
    double busiest =
        outcome.table(Sheet.NODES).numbers("transmit_energy").max().orElseThrow() / 2000;
    Projection projected =
        Projection.of(new Preparer(scenario.cases(), folder, (name, json) -> {}).prepare(0));
    assertThat(projected.secondsUntil(1)).isCloseTo(1e6 / busiest, withinPercentage(10));
  }

  /**
   * One link of a ring fades from minute 2 to 11, and the noisy node at one end of it is given up.
   */
  @ParameterizedTest
  @ValueSource(strings = {"sync", "async"})
  void aLivingNodeThatIsGivenUpIsNotLeftAlone(String mode, @TempDir Path folder)
      throws IOException {
    List<String> trace =
        new ArrayList<>(
            List.of(
                "{\"channels\": [11], \"node_count\": 6}",
                "datetime,src,dst,channel,mean_rssi,pdr,tx_count"));
    for (int minute = 0; minute < 60; minute++) {
      for (int node = 0; node < 6; node++) {
        double fading = minute < 2 || minute > 10 ? 1 : 0;
        int next = (node + 1) % 6;
        for (String link : List.of(node + "," + next, next + "," + node)) {
          String time = String.format(Locale.ROOT, "2020-01-01 10:%02d:00", minute);
          trace.add(time + "," + link + ",11,-70," + (node == 3 ? fading : 0.8) + ",100");
        }
      }
    }
    Scenario scenario =
        Scenario.named("ring")
            .with("network.links", Files.write(folder.resolve("ring.k7"), trace))
            .with("relay.mode", mode)
            .withAll(
                List.of(
                    "network.trace-over-time=true",
                    "radio.channel=lossy",
                    "algorithm=aggregate",
                    "relay.repair=true",
                    "run.period=1s",
                    "run.iterations=480",
                    "run.trials=8"));
    Outcome mended = run(scenario);
    assertThat(figure(mended, "repairs")).isPositive();
    double alone = worstNode(run(scenario.with("algorithm", "noncooperative")));
    assertThat(worstNode(mended)).isLessThan(alone - 6);
  }

  private static double worstNode(Outcome outcome) {
    return outcome.table(Sheet.NODES).numbers("steady_msd_db").max().orElseThrow();
  }

  @Test
  void storedFirmwareMendsItselfAlike() {
    Scenario scenario =
        random20(
            "budget.network=60 planner.method=msd planner.effort=0.01 radio.repeats=1"
                + " at.50.node.fail=7");
    Results first = Studies.run(scenario);
    Outcome again =
        run(
            random20("at.50.node.fail=7")
                .with("firmware.file", first.folder().resolve("firmware/default.json")));
    assertThat(figure(again, "repairs")).isEqualTo(1);
    assertThat(figure(again, "steady_msd_db"))
        .isCloseTo(figure(first.outcomes().get(0), "steady_msd_db"), within(1e-6));
  }

  @Slow
  @Test
  void standInsForTunedRelaysDoNoHarm() {
    Scenario tuned =
        random20(
            "planner.choose=step-size,weights planner.effort=0.2 weights.alpha=1 budget.network=80"
                + " run.iterations=800 run.trials=8");
    Path firmware = Studies.plan(tuned).folder().resolve("firmware/default.json");
    Scenario deployed =
        random20("run.iterations=800 run.trials=8 sweep.at.1.node.fail=4,6,9,13")
            .with("firmware.file", firmware);
    List<Outcome> mended = Studies.run(deployed).outcomes();
    List<Outcome> left = Studies.run(deployed.with("relay.repair", false)).outcomes();
    for (int failure = 0; failure < mended.size(); failure++) {
      assertThat(figure(mended.get(failure), "steady_msd_db"))
          .isLessThan(figure(left.get(failure), "steady_msd_db") + 0.2);
    }
  }
}
