package io.hopsim.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import io.hopsim.scenario.Scenario;
import io.hopsim.testing.Shell;
import io.hopsim.testing.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With small batteries, what {@code plan} projects is within 2% of the simulated first death. */
class ProjectionTest {
  private static final double SECONDS_PER_DAY = 86_400;
  private static final String SUMS = "algorithm=aggregate; radio.retries=3";
  private static final String LOSS = "radio.channel=lossy; radio.delivery=0.7";
  private static final String OVERHEADS =
      "energy.base-power=20uW; energy.sample=50uJ; battery.self-discharge=50%";

  private static Scenario small(String settings) {
    return Scenario.named("small")
        .withAll(
            List.of(
                "network.generator=random",
                "network.size=6",
                "algorithm=atc",
                "energy.cost=nrf52840",
                "radio.mac=tdma",
                "run.period=2s",
                "run.trials=4",
                "run.theory=off"))
        .withAll(List.of(settings.split("; ")));
  }

  /** Projects a case, then simulates it for a little longer than that. */
  private static Outcome assertProjected(Scenario scenario, String source) {
    Outcome planned = Studies.plan(scenario).outcome("default");
    double seconds = planned.number("lifetime_days").orElseThrow() * SECONDS_PER_DAY;
    Outcome simulated =
        Studies.run(scenario.with("run.duration", Math.round(1.1 * seconds) + "s"))
            .outcome("default");
    assertThat(planned.text("lifetime_from")).isEqualTo(source);
    assertThat(simulated.number("death_share")).hasValue(1);
    double death = simulated.number("first_death_seconds").orElseThrow();
    assertThat(seconds).isCloseTo(death, withinPercentage(2));
    assertThat(deathOf(planned.text("first_to_die"), simulated))
        .isCloseTo(death, withinPercentage(2));
    return planned;
  }

  private static double deathOf(String node, Outcome simulated) {
    Table nodes = simulated.table(Sheet.NODES);
    for (int row = 0; row < nodes.rows(); row++) {
      if (nodes.text("node", row).equals(node)) {
        return nodes.number("first_death_seconds", row).orElseThrow();
      }
    }
    throw new AssertionError("there is no node " + node);
  }

  @ParameterizedTest
  @CsvSource({
    "radio.mac=tdma; battery.capacity=0.1J",
    "radio.mac=tdma; battery.capacity=0.2J; " + LOSS,
    "radio.mac=tdma; battery.capacity=0.5J; " + SUMS + "; " + LOSS,
    "radio.mac=tdma; battery.capacity=0.2J; " + OVERHEADS,
    "radio.mac=tsch; battery.capacity=0.2J",
    "radio.mac=tsch; battery.capacity=0.3J; radio.repeats=1; " + LOSS,
    "radio.mac=tsch; battery.capacity=1J; " + SUMS + "; " + LOSS + "; " + OVERHEADS,
  })
  void theBillProjectsTheFirstDeath(String settings) {
    assertProjected(small(settings), "bill");
  }

  @ParameterizedTest
  @CsvSource({
    "algorithm=event-atc; battery.capacity=0.2J",
    "radio.mac=csma; run.period=50ms; battery.capacity=0.5J",
    "algorithm=random-atc; radio.mac=tsch; battery.capacity=0.3J"
  })
  void aProbeProjectsWhatNoBillCovers(String settings) {
    assertProjected(small(settings), "probe");
  }

  @Test
  void selfDischargeAloneEmptiesABatteryInItsTime() {
    // A quarter a year takes four years, and the radio's microwatts add next to nothing.
    Outcome planned =
        Studies.plan(small("battery.capacity=1e9J; battery.self-discharge=25%")).outcome("default");
    assertThat(planned.number("lifetime_days").orElseThrow())
        .isCloseTo(4 * 365.25, withinPercentage(0.01));
  }

  @ParameterizedTest
  @CsvSource({"radio.mac=tdma; battery.capacity=0.6J", "radio.mac=tsch; battery.capacity=2J"})
  void aBatteryThatTheSunRefillsInPartDiesInALaterNight(String settings, @TempDir Path folder)
      throws IOException {
    Path day = Shell.write(folder.resolve("day.csv"), "hour,W", "0,0", "6,1", "12,3", "18,0");
    Scenario sunny =
        small(settings + "; run.period=5min; run.trials=1; battery.harvest-time-unit=h")
            .with("battery.harvest-file", day)
            .with("battery.harvest-scale", 8e-6);
    assertThat(assertProjected(sunny, "bill").number("lifetime_days").orElseThrow())
        .isGreaterThan(2);
  }

  @Slow
  @ParameterizedTest
  @CsvSource({"radio.mac=tdma; battery.capacity=1.5J", "radio.mac=tsch; battery.capacity=2.5J"})
  void soDoesOneUnderTheMeasuredSolarDay(String settings) {
    Path solar = Path.of("../../shared/data/solar-midc-20181014.txt");
    assumeTrue(Files.exists(solar), solar + " is not there");
    Scenario sunny =
        small(settings + "; run.period=1min; run.trials=2; " + SUMS + "; " + LOSS)
            .with("battery.harvest-file", solar)
            .with("battery.harvest-column", "Global PSP")
            .with("battery.harvest-scale", 1e-7);
    assertThat(assertProjected(sunny, "bill").number("lifetime_days").orElseThrow())
        .isGreaterThan(2);
  }

  @Test
  void aPlanEndsAtTheProjectedDeathWhereARunAddsItsPilotsMargin() {
    Scenario scenario = small("battery.capacity=0.05J; run.until=first-death; " + LOSS);
    Outcome planned = Studies.plan(scenario).outcome("default");
    double iterations = planned.number("lifetime_days").orElseThrow() * SECONDS_PER_DAY / 2;
    assertThat(planned.number("iterations")).hasValue(Math.ceil(iterations));
    assertThat(Studies.run(scenario).outcome("default").number("death_share")).hasValue(1);
  }
}
