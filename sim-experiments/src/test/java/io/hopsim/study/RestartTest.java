package io.hopsim.study;

import static io.hopsim.study.RoundsTest.figure;
import static io.hopsim.study.RoundsTest.run;
import static io.hopsim.study.RoundsTest.small;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import io.hopsim.scenario.Scenario;
import io.hopsim.scenario.Setup;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Tally;
import io.hopsim.testing.Faults;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A network forgets that one of its nodes has been away. */
class RestartTest {
  @Test
  void asyncSumsReturnToTheirMsd() {
    Scenario outage = Faults.scenario("async-sums-after-return");
    double undisturbed =
        figure(run(outage, "at.10.node.fail=", "at.300.node.return="), "steady_msd_db");
    assertThat(undisturbed).isCloseTo(-53, within(0.5));
    assertThat(figure(run(outage), "steady_msd_db")).isCloseTo(undisturbed, within(1e-6));
  }

  /** The samples are the same, so all trace of the outage fades. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "algorithm=aggregate;relay.mode=async",
        "algorithm=aggregate;relay.mode=async;relay.every=3;radio.mac=tdma",
        "algorithm=aggregate;relay.mode=async;radio.mac=tdma;run.period=50ms;clock.offset=50ms",
        "algorithm=aggregate;relay.every=3;lms.report=combined",
        "algorithm=matc;relay.max-hops=3;relay.mode=async;relay.max-age=3",
        "algorithm=matc;relay.every=3;radio.mac=tdma",
        "algorithm=adaptive-matc;budget.node=3;relay.mode=async",
        "algorithm=partial-atc"
      })
  void anOutageOfAnyLengthAndPhaseLeavesNoTrace(String settings) {
    Scenario scenario =
        small("tree8", "run.trials=2", "run.iterations=700").withAll(List.of(settings.split(";")));
    double undisturbed = msd(scenario);
    for (int length : List.of(1, 2, 3, 4, 5, 11, 12, 13, 14, 40)) {
      int leaves = 4 + length % 3;
      Scenario outage =
          scenario
              .with("at." + leaves + ".node.fail", 3)
              .with("at." + (leaves + length) + ".node.return", 3);
      assertThat(msd(outage))
          .as("away for %d from %d", length, leaves)
          .isCloseTo(undisturbed, withinPercentage(0.01));
    }
  }

  @Test
  void anEventDrivenNodeDropsWhatItHeardBeforeItLeft() {
    Scenario scenario =
        small(
            "tree8",
            "algorithm=event-atc",
            "event.threshold=0.01",
            "run.trials=50",
            "run.iterations=900");
    assertThat(msd(scenario.with("at.5.node.fail", 3).with("at.400.node.return", 3)))
        .isLessThan(1.1 * msd(scenario));
  }

  /** Each node gathers less than it spends, so it runs flat again and again, in mid-frame too. */
  @ParameterizedTest
  @ValueSource(strings = {"sync", "async"})
  void sumsStayAccurateWhileNodesKeepRunningFlat(String mode) {
    Scenario scenario =
        small(
            "tree8",
            "energy.cost=cc2420",
            "radio.mac=tdma",
            "run.period=100ms",
            "run.trials=20",
            "run.iterations=1500");
    Outcome flickering =
        run(
            scenario,
            "algorithm=aggregate",
            "relay.mode=" + mode,
            "battery.capacity=20mJ",
            "battery.harvest=2.5mW");
    assertThat(flickering.table(Sheet.NODES).numbers("off_seconds"))
        .anyMatch(seconds -> seconds > 10);
    assertThat(figure(flickering, "steady_msd_db"))
        .isLessThan(figure(run(scenario, "algorithm=noncooperative"), "steady_msd_db"));
  }

  @Test
  void aNodeThatRevivesBetweenRoundsSleepsUntilItsRound() {
    Outcome outcome =
        run(
            small(
                "tree8",
                "algorithm=atc",
                "energy.cost=cc2420",
                "radio.mac=csma",
                "radio.awake=50ms",
                "run.period=10s",
                "battery.capacity=20mJ",
                "battery.revival=0.5",
                "battery.harvest=0.2mW",
                "run.trials=1",
                "run.iterations=200"));
    Table nodes = outcome.table(Sheet.NODES);
    assertThat(nodes.numbers("off_seconds")).allMatch(seconds -> seconds > 0);
    assertThat(nodes.numbers("listen_seconds")).allMatch(seconds -> seconds < 0.05 * 200);
  }

  private static double msd(Scenario scenario) {
    Setup setup = scenario.cases().get(0).setup().orElseThrow();
    Simulation simulation =
        setup.simulation(
            setup.planRequest().map(request -> request.solve(List.of(), message -> {})));
    return simulation
        .run(0, setup.spec().run().trials())
        .each(Tally.Trial.STEADY_MSD)
        .average()
        .orElseThrow();
  }
}
