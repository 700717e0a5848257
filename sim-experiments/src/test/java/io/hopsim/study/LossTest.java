package io.hopsim.study;

import static io.hopsim.study.RoundsTest.figure;
import static io.hopsim.study.RoundsTest.run;
import static io.hopsim.study.RoundsTest.small;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hopsim.firmware.RelayMode;
import io.hopsim.generated.RandomPlans;
import io.hopsim.radio.RadioEvent;
import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import io.hopsim.scenario.Scenario;
import io.hopsim.simulation.Simulation;
import io.hopsim.testing.Faults;
import io.hopsim.testing.Reference;
import io.hopsim.testing.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The theory under loss, and the radio that a deployment has. */
class LossTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"tree8", "random20"})
  void theTheoryMatchesTheReference(String name) throws IOException {
    Reference reference = Reference.of(name);
    for (Map<String, Object> row : reference.rows("lossy")) {
      boolean atc = row.get("algorithm").equals("atc");
      Outcome outcome =
          Studies.plan(
                  reference.scenario(
                      folder,
                      "radio.channel=lossy",
                      "radio.delivery=" + row.get("delivery"),
                      "algorithm=" + row.get("algorithm"),
                      atc ? "firmware.file=" : "run.seed=1"))
              .outcomes()
              .get(0);

      assertThat(figure(outcome, "theory_msd_db"))
          .as("%s", row)
          .isCloseTo(Reference.number(row, "msd_db"), within(atc ? 0.03 : 0.1));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "algorithm=cta",
        "budget.network=180",
        "budget.network=180;relay.mode=async",
        "budget.network=250;relay.max-hops=3;radio.mac=tdma",
        "budget.network=250;relay.max-hops=3",
        "algorithm=aggregate",
        "algorithm=aggregate;radio.mac=tdma",
        "algorithm=aggregate;relay.every=5;lms.report=combined;model.random-walk=1e-6",
        "budget.network=30;relay.every=4;model.random-walk=1e-6"
      })
  @Slow
  void theTheoryMatchesTheSimulation(String settings) {
    Outcome outcome =
        run(
            small(
                "random20",
                "radio.channel=lossy",
                "radio.delivery=0.7",
                "run.trials=500",
                "run.iterations=400"),
            settings.split(";"));

    assertThat(figure(outcome, "theory_msd_db"))
        .isCloseTo(
            figure(outcome, "steady_msd_db"), within(0.1 + figure(outcome, "steady_msd_ci_db")));
  }

  @Test
  void aRelayThatMissesItsSourceCanHearAnotherRelay() {
    Outcome outcome = Studies.plan(Faults.scenario("detours-in-theory")).outcomes().get(0);
    assertThat(figure(outcome, "theory_msd_db")).isCloseTo(-39.82, within(0.05));
  }

  /**
   * Long simulations give -47.78 dB, to within 0.08 dB. Taking rounds as independent gives -48.11.
   */
  @Test
  void aLostAsyncFrameIsMissedInSeveralRounds() {
    Scenario grid =
        Scenario.named("t")
            .withAll(
                List.of(
                    "network.generator=grid",
                    "network.size=9",
                    "radio.channel=lossy",
                    "radio.delivery=0.6",
                    "relay.max-hops=3",
                    "relay.mode=async",
                    "planner.solver=ojalgo"));
    Outcome outcome = Studies.plan(grid).outcomes().get(0);
    assertThat(figure(outcome, "theory_msd_db")).isCloseTo(-47.78, within(0.1));
    assertThat(outcome.table(Sheet.CURVES).number("theory_msd_db", 999).orElseThrow())
        .isCloseTo(figure(outcome, "theory_msd_db"), within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"1, SYNC", "2, SYNC", "3, SYNC", "4, SYNC", "5, ASYNC", "6, ASYNC"})
  @Slow
  void theTheoryMatchesTheSimulationOfRandomPlans(long seed, RelayMode mode) throws IOException {
    Outcome outcome =
        run(RandomPlans.lossy(seed, mode, folder), "run.trials=60", "run.iterations=600");
    assertThat(figure(outcome, "theory_msd_db"))
        .isCloseTo(
            figure(outcome, "steady_msd_db"), within(0.1 + figure(outcome, "steady_msd_ci_db")));
  }

  @Test
  void aFortyByteFrameHasCastaliasTransition() {
    Map<Double, Double> castalia = Map.of(-95.0, 0.013, -92.0, 0.76, -90.0, 0.99);
    DoubleUnaryOperator delivery =
        dbm ->
            Scenario.named("t")
                .withAll(
                    List.of(
                        "network.generator=line",
                        "network.size=2",
                        "algorithm=atc",
                        "radio.channel=log-distance",
                        "radio.shadowing=0",
                        "radio.asymmetry=0",
                        "radio.link-threshold=0",
                        "radio.reference-loss=" + -dbm))
                .cases()
                .get(0)
                .setup()
                .orElseThrow()
                .radio()
                .deliveries()
                .delivery(0, 1);
    castalia.forEach(
        (dbm, expected) ->
            assertThat(expected)
                .isBetween(delivery.applyAsDouble(dbm - 1.5), delivery.applyAsDouble(dbm + 1.5)));
  }

  @Test
  void tdmaLeavesTheStandardsGapBetweenANodesFrames() {
    Table frames = run(small("tree8", "radio.mac=tdma", "relay.mode=async")).table(Sheet.TIMELINE);
    assertThat(
            IntStream.range(1, frames.rows())
                .filter(row -> frames.text("node", row).equals(frames.text("node", row - 1)))
                .mapToDouble(
                    row ->
                        frames.number("start_seconds", row).orElseThrow()
                            - frames.number("end_seconds", row - 1).orElseThrow())
                .min()
                .orElseThrow())
        .isCloseTo(640e-6, within(1e-9));
  }

  @Test
  void burstsKeepTheMeanDeliveryAndHaveTheirLength() {
    Simulation simulation =
        Scenario.named("t")
            .withAll(
                List.of(
                    "network.generator=line",
                    "network.size=2",
                    "algorithm=atc",
                    "radio.channel=lossy",
                    "radio.delivery=0.7",
                    "radio.burst-length=1s",
                    "run.period=20ms",
                    "run.iterations=400000"))
            .cases()
            .get(0)
            .setup()
            .orElseThrow()
            .simulation(Optional.empty());
    StringBuilder fates = new StringBuilder();
    simulation.trace(
        0,
        400_000,
        event ->
            fates.append(
                event.node() != 0
                    ? ""
                    : event.kind() == RadioEvent.Kind.LOSS
                        ? "x"
                        : event.kind() == RadioEvent.Kind.RECEIVE ? "." : ""));
    long lost = fates.chars().filter(fate -> fate == 'x').count();
    assertThat((double) lost / fates.length()).isCloseTo(0.3, within(0.02));
    assertThat(0.02 * lost / Pattern.compile("x+").matcher(fates).results().count())
        .isCloseTo(1, within(0.07));
  }

  @Test
  void aCsmaRadioSleepsOutsideItsWindowOnAnyChip() {
    Outcome outcome =
        run(
            small(
                "tree8",
                "algorithm=atc",
                "radio.mac=csma",
                "radio.awake=20ms",
                "run.period=1s",
                "energy.cost=currents",
                "energy.voltage=2",
                "energy.transmit-current=10",
                "energy.receive-current=10",
                "energy.idle-current=1",
                "energy.sleep-current=0.01"));
    assertThat(figure(outcome, "energy_per_iteration"))
        .isCloseTo(8 * 2e-3 * (10 * 0.02 + 0.001 + 0.01 * 0.979), withinPercentage(0.1));
    assertThat(
            figure(
                run(small("tree8", "algorithm=atc", "energy.cost=nrf52840")),
                "transmit_energy_per_iteration"))
        .isCloseTo(8 * 3 * 6.4e-3 * 48 * 32e-6, withinPercentage(1e-6));
  }

  @Test
  void theBooksCloseOverASolarDay() {
    Path solar = Path.of("../../shared/data/solar-midc-20181014.txt");
    assumeTrue(Files.exists(solar), solar + " is not there");
    Table nodes =
        run(small(
                "tree8",
                "algorithm=atc",
                "energy.cost=cc2420",
                "radio.mac=tdma",
                "run.period=10s",
                "run.iterations=8640",
                "battery.capacity=1",
                "battery.harvest-file=" + solar,
                "battery.harvest-column=Global PSP",
                "battery.harvest-scale=1e-6",
                "battery.harvest-start=150s"))
            .table(Sheet.NODES);
    assertThat(nodes.numbers("off_seconds")).allMatch(seconds -> seconds > 0);
    for (int node = 0; node < nodes.rows(); node++) {
      int row = node;
      ToDoubleFunction<String> energy = name -> nodes.number("energy_" + name, row).orElseThrow();
      assertThat(energy.applyAsDouble("harvested")).isCloseTo(11.125, within(0.001));
      assertThat(energy.applyAsDouble("initial") + energy.applyAsDouble("harvested"))
          .isCloseTo(
              Stream.of("consumed", "spilled", "remaining").mapToDouble(energy).sum(),
              within(1e-7));
    }
  }

  @Test
  void alphaCanBeEstimatedFromData() {
    double optimal = figure(run(small("random20", "algorithm=atc")), "alpha");
    assertThat(
            1 - figure(run(small("random20", "algorithm=atc", "weights.alpha=estimated")), "alpha"))
        .isNotEqualTo(1 - optimal)
        .isCloseTo(1 - optimal, withinPercentage(15));
  }

  @Test
  void aPlanUnderCsmaSaysThatItWasRehearsed() {
    assertThat(
            run(small("tree8", "radio.mac=csma", "planner.method=msd", "budget.network=8"))
                .text("note"))
        .contains("rehearsal");
  }
}
