package io.hopsim.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hopsim.agent.Agent;
import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.agent.Payload;
import io.hopsim.agent.Sample;
import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.core.InputException;
import io.hopsim.results.Outcome;
import io.hopsim.scenario.Scenario;
import io.hopsim.scenario.internal.algorithms.Algorithms;
import io.hopsim.testing.Slow;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole scenarios on TSCH, with retries and repeats, and with TDMA's guard. */
public class SlottedRadioTest {
  /** A user's agent, which sends one frame to its left neighbour on a line. */
  public record Whisperer(Mote mote) implements Agent {
    @Override
    public void sense(Sample sample) {
      if (mote.node() > 0) {
        mote.send(mote.node() - 1, Message.carrying(mote, new Whisper()));
      }
    }

    @Override
    public void receive(Message message, int from) {}

    @Override
    public void combine() {}

    @Override
    public double[][] estimate() {
      return new double[mote.dimension()][mote.lanes()];
    }
  }

  private record Whisper() implements Payload {
    @Override
    public int bytes() {
      return 1;
    }

    @Override
    public void writeTo(ByteBuffer buffer) {
      buffer.put((byte) 0);
    }
  }

  private static Scenario grid(String settings) {
    return Scenario.named("radio")
        .withAll(
            List.of(
                "network.generator=grid",
                "network.size=6",
                "lms.step-size=0.08",
                "model.dimension=2",
                "run.iterations=200",
                "run.trials=4"))
        .withAll(List.of(settings.split(" ")));
  }

  private static Outcome run(String settings) {
    return Studies.run(grid(settings)).outcomes().get(0);
  }

  private static Outcome plan(String settings) {
    return Studies.plan(grid(settings)).outcomes().get(0);
  }

  private static double figure(Outcome outcome, String column) {
    assertThat(outcome.text("status")).as(outcome.text("note")).isEqualTo("ok");
    return outcome.number(column).orElseThrow();
  }

  /**
   * Returns the milliseconds that the refusal of some settings asks for, which must name the key.
   */
  private static BigDecimal askedFor(String key, String settings) {
    String refusal = catchThrowableOfType(InputException.class, () -> plan(settings)).getMessage();
    Matcher duration =
        Pattern.compile(": " + key + ": .*(?:take|allow) ([\\d.]+)ms").matcher(refusal);
    assertThat(duration.find()).as(refusal).isTrue();
    return new BigDecimal(duration.group(1));
  }

  /** TSCH's own frames come out of a shared budget, so that is too large to bind. */
  static Stream<String> algorithmsAndModes() {
    return Algorithms.ALL.stream()
        .map(AlgorithmChoice::name)
        .map(name -> name.equals("priced-matc") ? name + " budget.network=10000" : name)
        .flatMap(
            name ->
                Stream.of("sync", "async")
                    .map(mode -> "algorithm=" + name + " relay.mode=" + mode));
  }

  /** Cells that lose nothing give each node what TDMA's slots do, and so the same estimates. */
  @ParameterizedTest
  @MethodSource("algorithmsAndModes")
  void everyAlgorithmRunsOnTsch(String algorithm) {
    String settings =
        algorithm + " planner.solver=ojalgo radio.retries=1 run.theory=off radio.mac=";
    Outcome onTsch = run(settings + "tsch clock.drift=30");
    assertThat(figure(onTsch, "steady_msd_db"))
        .isLessThan(-25)
        .isCloseTo(figure(run(settings + "tdma"), "steady_msd_db"), within(1e-6));
    assertThat(onTsch.number("delivery_ratio").orElse(1)).isOne();
    assertThat(figure(onTsch, "out_of_step_share")).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"planner.choose=all", "planner.choose=step-size,rounds relay.mode=async"})
  @Slow
  void aWholeDesignSpendsThePlannedJoules(String freedom) {
    Outcome outcome =
        run(
            "algorithm=matc planner.method=msd budget.counts=radio"
                + " planner.target-msd=-45 planner.solver=ojalgo planner.effort=0.02"
                + " model.random-walk=1e-6 energy.cost=nrf52840 radio.mac=tsch radio.channel=lossy"
                + " radio.delivery=0.8 radio.retries=3 clock.drift=30 run.period=1s"
                + " run.iterations=9600 "
                + freedom);
    assertThat(figure(outcome, "broadcasts_per_iteration")).isPositive();
    assertThat(figure(outcome, "energy_per_iteration"))
        .isCloseTo(figure(outcome, "planned_energy_per_iteration"), withinPercentage(0.5));
  }

  @ParameterizedTest
  @CsvSource({
    "aggregate, ideal, retries=2 radio.repeats=3",
    "aggregate, tdma, repeats=1",
    "aggregate, tsch, retries=1 radio.repeats=1",
    "atc, tsch, repeats=2",
    "matc, tdma, repeats=1"
  })
  @Slow
  void theTheoryCountsRetriesAndRepeats(String algorithm, String mac, String attempts) {
    String once =
        "radio.channel=lossy radio.delivery=0.5 planner.solver=ojalgo run.iterations=400"
            + " run.trials=400 algorithm="
            + algorithm
            + " radio.mac="
            + mac;
    Outcome outcome = run(once + " radio." + attempts);
    double theory = figure(outcome, "theory_msd_db");
    double noise = 1.5 * figure(outcome, "steady_msd_ci_db");
    assertThat(figure(outcome, "steady_msd_db")).isCloseTo(theory, within(noise));
    assertThat(figure(plan(once), "theory_msd_db")).isGreaterThan(theory + 2 * noise);
  }

  /** TDMA's periods are not whole slots, so there a microsecond less is too short. */
  @ParameterizedTest
  @CsvSource({
    "radio.mac=tsch algorithm=atc, 10",
    "radio.mac=tsch algorithm=aggregate radio.retries=3, 10",
    "radio.mac=tsch algorithm=aggregate relay.mode=async relay.every=3 radio.repeats=1, 10",
    "radio.mac=tdma radio.guard=auto algorithm=atc, 0.001",
    "radio.mac=tdma radio.guard=auto algorithm=aggregate radio.retries=3 relay.every=50, 0.001"
  })
  void aShortPeriodIsRefusedWithTheShortestThatFits(String mac, BigDecimal less) {
    String settings = mac + " clock.drift=30 radio.channel=lossy radio.delivery=0.8 run.period=";
    BigDecimal shortest = askedFor("run.period", settings + "1ms");

    assertThat(figure(run(settings + shortest + "ms"), "late_per_iteration")).isZero();
    assertThat(askedFor("run.period", settings + shortest.subtract(less) + "ms"))
        .isEqualTo(shortest);
    assertThat(1000 * figure(plan(settings + "auto"), "iteration_seconds"))
        .isCloseTo(shortest.doubleValue(), within(1e-6));
  }

  @Test
  void aShortGuardIsRefusedWithOneThatAlsoCoversThePeriodThatItLengthens() {
    String settings = "algorithm=atc radio.mac=tdma clock.drift=100 relay.every=50 radio.guard=";
    BigDecimal enough = askedFor("radio.guard", settings + "200us");

    assertThat(figure(plan(settings + enough + "ms"), "iteration_seconds")).isPositive();
  }

  @Test
  void upkeepThatIsTooFrequentIsRefusedWithItsCause() {
    assertThatThrownBy(() -> plan("algorithm=atc radio.mac=tsch tsch.beacon-period=50ms"))
        .hasMessageContaining(": tsch.beacon-period: ");
    assertThatThrownBy(() -> plan("algorithm=atc radio.mac=tsch clock.drift=20000"))
        .hasMessageContaining("lower clock.drift");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ideal", "tdma", "tsch tsch.beacon-period=never"})
  void aUsersFramesForOneNeighbourAreRetried(String mac) {
    Outcome outcome =
        run(
            "network.generator=line radio.channel=lossy radio.delivery=0.7 radio.retries=2"
                + " run.iterations=1000 run.period=1s planner.solver=ojalgo radio.mac="
                + mac
                + " algorithm="
                + Whisperer.class.getName());
    double answered = 0.7 * 0.7;
    assertThat(figure(outcome, "delivery_ratio")).isCloseTo(1 - Math.pow(0.3, 3), within(0.005));
    assertThat(figure(outcome, "broadcasts_per_iteration"))
        .isCloseTo(5 * (1 - Math.pow(1 - answered, 3)) / answered, withinPercentage(1));
  }

  /** Node 1 speaks, and both others send its estimate on, though nobody needs the last of them. */
  @Test
  void theFarthestAsyncRelayIsBilledToo(@TempDir Path folder) throws IOException {
    Path tables =
        Files.writeString(
            folder.resolve("tables.json"),
            """
            {"format": 1, "nodes": [
              {"id": "1", "broadcast": true, "relay": [], "hops": {"1": 0}, "weights": {"1": 1}},
              {"id": "2", "broadcast": false, "relay": ["1"], "hops": {"1": 1, "2": 0},
               "weights": {"1": 0.5, "2": 0.5}},
              {"id": "3", "broadcast": false, "relay": ["1"], "hops": {"1": 2, "3": 0},
               "weights": {"1": 0.5, "3": 0.5}}]}
            """);
    Scenario line =
        grid(
            "network.generator=line network.size=3 relay.mode=async radio.mac=tdma"
                + " radio.channel=lossy radio.delivery=0.5");
    Outcome outcome = Studies.plan(line.with("firmware.file", tables.toString())).outcomes().get(0);
    assertThat(figure(outcome, "planned_energy_per_iteration"))
        .isCloseTo(1 + 0.5 + 0.25, withinPercentage(2));
  }

  @Test
  void theBillOfRelaysOnTheirOwnClocksIsSaidToBeHigh() {
    Outcome drifting =
        run(
            "budget.network=12 relay.max-hops=3 relay.mode=async relay.every=2 radio.mac=tdma"
                + " clock.drift=80 clock.offset=0.9s run.period=1s");
    assertThat(figure(drifting, "energy_per_iteration"))
        .isLessThan(figure(drifting, "planned_energy_per_iteration"));
    assertThat(drifting.text("note")).contains("the planned energy counts every relay");
  }
}
