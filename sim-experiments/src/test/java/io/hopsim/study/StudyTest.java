package io.hopsim.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hopsim.firmware.CombinationRule;
import io.hopsim.model.DataModel;
import io.hopsim.radio.Channel;
import io.hopsim.radio.Mac;
import io.hopsim.results.Outcome;
import io.hopsim.results.ResultFolder;
import io.hopsim.results.Results;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import io.hopsim.scenario.Scenario;
import io.hopsim.testing.Shell;
import io.hopsim.testing.Slow;
import io.hopsim.topology.Topology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StudyTest {
  @TempDir Path folder;

  /** Loses every frame that node 0 sends. */
  public static final class MuteFirstNode implements Channel {
    @Override
    public List<Signal> signals(Topology topology) {
      return Channel.ideal().signals(topology).stream()
          .map(
              signal ->
                  new Signal(signal.from(), signal.to(), STRONG_DBM, signal.from() == 0 ? 0 : 1))
          .toList();
    }
  }

  /** Sends at once, whatever is on the air. */
  public record Aloha(Mac.Port port) implements Mac {
    @Override
    public void serve() {
      port.transmit();
    }
  }

  /** Trusts nobody else. */
  public static final class Stubborn implements CombinationRule {
    @Override
    public double weight(int node, int source, CombinationRule.Network network) {
      return node == source ? 1 : 0;
    }
  }

  private static Outcome single(String... settings) {
    return Studies.run(Shell.tree(settings).with("variants", "sync")).outcomes().get(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"radio.mac=ideal", "radio.mac=csma"})
  void threadsWidthTracesAndLocaleChangeNothing(String radio) throws IOException {
    Scenario scenario =
        Shell.tree(radio, "run.trials=50", "battery.capacity=150", "sweep.lms.step-size=0.05,0.08");
    Results plain = Study.of(scenario).on(Workers.threads(1)).run();
    assertThat(
            Study.of(scenario.with("run.batch-width", 3).with("output.trace", "log, pcap"))
                .on(Workers.threads(5))
                .run()
                .fingerprint())
        .isEqualTo(plain.fingerprint());
    Locale original = Locale.getDefault();
    try {
      for (Locale locale : List.of(Locale.GERMANY, Locale.forLanguageTag("tr-TR"))) {
        Locale.setDefault(locale);
        Results foreign =
            Study.of(scenario.with("RADIO.CHANNEL", "IDEAL").with("radio.channel", "")).run();
        assertThat(foreign.toString()).isEqualTo(plain.toString());
        for (Path file : ResultFolder.filesIn(plain.folder())) {
          assertThat(foreign.folder().resolve(plain.folder().relativize(file)))
              .hasSameBinaryContentAs(file);
        }
      }
    } finally {
      Locale.setDefault(original);
    }
  }

  private static Scenario generated(int size, String... settings) {
    return Shell.tree("variants=sync", "network.generator=random", "network.size=" + size)
        .withAll(List.of(settings));
  }

  @Test
  void aPlanAloneGetsTheTheoryThatWouldDominateARun() {
    Study study = Study.of(generated(550, "algorithm=atc", "run.trials=1", "run.iterations=20"));
    assertThat(study.run().outcomes().get(0).text("note")).contains("dominate the run");
    assertThat(study.plan().outcomes().get(0).number("theory_msd_db")).isPresent();
  }

  @Test
  @Slow
  void anyHopLimitGetsAPlanWithoutBuildingAHugeModel() {
    Outcome outcome =
        Study.of(
                generated(100, "budget.network=60", "relay.max-hops=unlimited", "output.export=lp"))
            .plan()
            .outcomes()
            .get(0);
    assertThat(outcome.text("plan_stopped_by")).isEqualTo("work");
    assertThat(outcome.number("energy_per_iteration")).hasValue(60);
  }

  @Test
  @Slow
  void aModelTooLargeForAnySolverGetsARepeatablePlanWithABound() {
    Outcome outcome =
        Study.of(generated(3000, "budget.network=1800", "relay.max-hops=2"))
            .plan()
            .outcomes()
            .get(0);
    assertThat(outcome.text("plan_stopped_by")).isEqualTo("work");
    assertThat(outcome.number("plan_bound").orElseThrow())
        .isCloseTo(outcome.number("plan_objective").orElseThrow(), withinPercentage(2));
  }

  @ParameterizedTest
  @CsvSource({
    "'sweep.radio.mac=ideal, csma', sweep-energy, tradeoff-total-energy",
    "'sweep.budget.network=2, 8, unlimited', tradeoff-total-energy, sweep-energy"
  })
  void onlyValuesOnAScaleAreJoinedIntoTradeOffs(String sweep, String drawn, String leftOut) {
    Path figures = Study.of(Shell.tree(sweep)).run().folder().resolve("figures");
    assertThat(figures.resolve(drawn + ".svg")).exists();
    assertThat(figures.resolve(leftOut + ".svg")).doesNotExist();
  }

  @Test
  void variantsShareOnePlanAndArePaired() {
    Results results = Study.of(Shell.tree("run.trials=400", "run.iterations=600")).run();
    assertThat(ResultFolder.filesIn(results.folder().resolve("plans"))).hasSize(1);
    Table difference = results.outcome("async").table(Sheet.DIFFERENCES);
    double halfWidth = difference.number("steady_msd_difference_ci_db", 0).orElseThrow();
    assertThat(halfWidth)
        .isLessThan(results.outcome("sync").number("steady_msd_ci_db").orElseThrow() / 3);
    assertThat(difference.number("steady_msd_difference_db", 0).orElseThrow())
        .isCloseTo(-28.9783 + 28.4773, within(1.5 * halfWidth));
    assertThat(results.toString())
        .contains("Accuracy: async wins", "The lead of async is paid for in speed")
        .containsPattern("Iterations to \\S+ dB: sync wins")
        .containsPattern("Time to \\S+ dB: async wins")
        .containsPattern("Energy to \\S+ dB: sync wins");
  }

  @Test
  @Slow
  void theConfidenceIntervalCoversTheTheoryNineteenTimesInTwenty() {
    List<Outcome> runs =
        Study.of(
                Shell.tree(
                    "variants=sync",
                    "algorithm=atc",
                    "model.regressor-correlation=0.7",
                    "run.iterations=600",
                    "sweep.run.seed=1..100"))
            .run()
            .outcomes();
    assertThat(
            runs.stream()
                .filter(
                    run ->
                        Math.abs(
                                run.msdDb().orElseThrow()
                                    - run.number("theory_msd_db").orElseThrow())
                            < run.number("steady_msd_ci_db").orElseThrow())
                .count())
        .isBetween(89L, 99L);
  }

  @Test
  void planningAloneFillsWhatNeedsNoSimulation() {
    Outcome planned = Study.of(Shell.tree("run.iterations=500")).plan().outcome("async");
    assertThat(
            Stream.of(
                    "steady_msd_db",
                    "iterations_to_converge",
                    "energy_per_iteration",
                    "plan_status")
                .map(planned::text))
        .containsExactly("", "77", "8", "optimal");
  }

  @Test
  void centralizedIsTheTreeWithAllItsBroadcasts() {
    Outcome outcome = single("algorithm=centralized");
    assertThat(outcome.number("broadcasts_per_iteration")).hasValue(29);
    assertThat(outcome.number("theory_msd_db").orElseThrow()).isCloseTo(-29.9122, within(1e-4));
  }

  @Test
  void moreBudgetIsNeverWorseForTheMsdSearch() {
    assertThat(
            Study.of(
                    Shell.tree(
                        "planner.method=msd", "planner.effort=0.002", "sweep.budget.network=14..1"))
                .plan()
                .outcomes("async"))
        .extracting(outcome -> outcome.msdDb().orElseThrow())
        .isSorted();
  }

  @ParameterizedTest
  @ValueSource(strings = {"algorithm=noncooperative", "algorithm=adaptive-matc"})
  void divergenceIsCalledDivergence(String algorithm) throws IOException {
    Results results =
        Study.of(Shell.tree(algorithm, "lms.step-size=3", "run.iterations=2000")).run();
    assertThat(results.outcome("sync").text("status")).isEqualTo("diverged");
    for (Path file : ResultFolder.filesIn(results.folder())) {
      assertThat(Files.readString(file)).doesNotContain("NaN", "Infinity");
    }
  }

  @Test
  void everyNodesEnergyAndTimeAddUp() {
    Table nodes =
        single(
                "algorithm=adaptive-matc",
                "energy.cost=cc2420",
                "radio.mac=csma",
                "radio.channel=log-distance",
                "run.period=50ms",
                "battery.capacity=20mJ",
                "battery.harvest=30mJ")
            .table(Sheet.NODES);
    for (int node = 0; node < nodes.rows(); node++) {
      int row = node;
      ToDoubleFunction<String> cell = column -> nodes.number(column, row).orElseThrow();
      assertThat(
              cell.applyAsDouble("energy_initial")
                  + cell.applyAsDouble("energy_harvested")
                  - cell.applyAsDouble("energy_consumed")
                  - cell.applyAsDouble("energy_spilled"))
          .isCloseTo(cell.applyAsDouble("energy_remaining"), within(1e-9));
      assertThat(
              Stream.of("transmit", "receive", "listen", "idle", "sleep", "off")
                  .map(state -> state + "_seconds")
                  .mapToDouble(cell)
                  .sum())
          .isCloseTo(3, within(1e-8));
      assertThat(cell.applyAsDouble("first_death_seconds"))
          .isCloseTo(0.02 / (0.0564 - 0.03), withinPercentage(2));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "matc",
        "adaptive-matc",
        "atc",
        "cta",
        "catc",
        "cta-game",
        "noncooperative",
        "centralized"
      })
  void everyAlgorithmRunsOnEveryRadio(String algorithm) {
    Results results =
        Study.of(
                Shell.tree(
                    "algorithm=" + algorithm,
                    "run.trials=2",
                    "run.iterations=200",
                    "radio.payload-bytes=200",
                    "radio.delivery=0.9",
                    "sweep.radio.mac=ideal,tdma,csma",
                    "sweep.radio.channel=ideal,lossy,log-distance",
                    "variant.async.clock.offset=5ms"))
            .run();
    assertThat(results.outcomes())
        .hasSize(18)
        .allSatisfy(outcome -> assertThat(outcome.msdDb().orElseThrow()).isLessThan(-15));
  }

  @Test
  void usersClassesAreNamedInTheScenario() {
    assertThat(
            single("algorithm=atc", "radio.channel=" + MuteFirstNode.class.getName())
                .number("delivery_ratio")
                .orElseThrow())
        .isCloseTo(13.0 / 14, within(1e-9));
    assertThat(
            single("algorithm=atc", "radio.mac=" + Aloha.class.getName()).number("delivery_ratio"))
        .hasValue(0);
    assertThat(single("weights.rule=" + Stubborn.class.getName()).msdDb())
        .isEqualTo(single("algorithm=noncooperative").msdDb());
  }

  @Test
  void aRecordingIsReplayedAndProfiled() throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("node,iteration,d,u_1,u_2"));
    for (int iteration = 0; iteration < 3000; iteration++) {
      for (int node = 1; node <= 3; node++) {
        double first = node * random.nextGaussian();
        double second = random.nextGaussian();
        String d =
            random.nextInt(5) == 0
                ? ""
                : "" + (2 * first - second + 0.1 * node * random.nextGaussian());
        lines.add(node + "," + iteration + "," + d + "," + first + "," + second);
      }
    }
    Scenario scenario =
        Scenario.named("replay")
            .with("network.generator", "line")
            .with("network.size", 4)
            .with("lms.step-size", 0.02)
            .with("data.file", Files.write(folder.resolve("d.csv"), lines))
            .with("sweep.algorithm", "noncooperative, matc, adaptive-matc");
    DataModel model = scenario.cases().get(0).setup().orElseThrow().weighting().model();
    assertThat(model.parameter().get(0)).isCloseTo(2, within(0.01));
    assertThat(model.profiles().get(2).noiseVariance()).isCloseTo(0.09, withinPercentage(8));
    assertThat(model.profiles().get(2).covariance(0, 0)).isCloseTo(9, withinPercentage(8));
    List<Outcome> outcomes = Study.of(scenario).run().outcomes();
    // Node 4 has no samples, so alone it stays at zero.
    assertThat(outcomes.get(0).msdDb().orElseThrow())
        .isCloseTo(10 * Math.log10(5.0 / 4), within(0.05));
    assertThat(outcomes.subList(1, 3))
        .allMatch(
            outcome ->
                outcome.msdDb().orElseThrow() < -30
                    && outcome.text("trials").equals("1")
                    && outcome.text("iterations").equals("3000"));
  }
}
