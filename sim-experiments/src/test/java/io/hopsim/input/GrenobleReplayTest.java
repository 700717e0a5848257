package io.hopsim.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hopsim.core.Nanos;
import io.hopsim.core.RandomStreams;
import io.hopsim.core.Simulator;
import io.hopsim.radio.Frame;
import io.hopsim.radio.Radio;
import io.hopsim.radio.RadioModel;
import io.hopsim.radio.Repertoire;
import io.hopsim.radio.Traffic;
import io.hopsim.radio.TschOptions;
import io.hopsim.radio.TschSchedule;
import io.hopsim.results.Outcome;
import io.hopsim.scenario.Scenario;
import io.hopsim.study.Studies;
import io.hopsim.testing.Slow;
import io.hopsim.topology.Link;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** TSCH on the Grenoble trace, which is not part of the project and so may be absent. */
class GrenobleReplayTest {
  /** The trace is 19 sweeps of the channels, each about this long. */
  private static final int SWEEP_SECONDS = 9060;

  private static final int SWEEPS = 19;
  private static final int TRIES = 4;

  private static Scenario grenoble() {
    return Scenario.named("grenoble")
        .with("network.links", PublicDataTest.shared("grenoble.k7.gz"))
        .withAll(
            List.of("radio.channel=lossy", "radio.mac=tsch", "radio.retries=3", "algorithm=atc"));
  }

  private static RadioModel radio(Scenario scenario) {
    return scenario.cases().get(0).setup().orElseThrow().radio();
  }

  /** The expected shares were worked out from the file's rows, with no simulation. */
  @ParameterizedTest
  @CsvSource({"false, 0.139, 0.0060", "true, 0.157, 0.0065"})
  @Slow
  void fourTriesFailFarMoreOftenOnOneChannel(boolean overTime, double onOne, double hopping) {
    List<Link> middling =
        radio(grenoble().with("radio.mac", "tdma")).topology().links().stream()
            .filter(link -> link.delivery().orElseThrow() >= 0.5)
            .filter(link -> link.delivery().orElseThrow() < 0.9)
            .toList();
    assertThat(middling).hasSize(112);
    RadioModel model = radio(grenoble().with("network.trace-over-time", "" + overTime));
    double single =
        TschOptions.STANDARD_CHANNELS.stream()
            .mapToDouble(channel -> failures(model, middling, List.of(channel), 1))
            .average()
            .orElseThrow();
    double hop = failures(model, middling, TschOptions.STANDARD_CHANNELS, 16);
    // Both margins are about three standard errors, for 34,000 frames.
    assertThat(single).isCloseTo(onOne, within(0.003));
    assertThat(hop).isCloseTo(hopping, within(0.0012));
  }

  /** Sends frames on each link in turn, all through the trace, and returns the share lost. */
  private static double failures(
      RadioModel model, List<Link> links, List<Integer> channels, int framesPerSweep) {
    List<List<Traffic.Flow>> stages =
        links.stream()
            .map(
                link ->
                    List.of(new Traffic.Flow(link.from(), 1, link.to(), List.of(link.to()), true)))
            .toList();
    TschOptions options = new TschOptions(channels, OptionalLong.empty(), false, 0);
    long period = Nanos.ofSeconds(SWEEP_SECONDS / framesPerSweep);
    Simulator simulator = new Simulator();
    RandomStreams streams = new RandomStreams(channels.get(0));
    Set<Integer> arrived = new HashSet<>();
    Radio<Link> radio =
        new Radio<>(
            simulator,
            model,
            new TschSchedule(model, Repertoire.of(new Traffic(stages, true)), options)
                .repeatedEvery(period, 1),
            (node, purpose) -> streams.stream(0, node, purpose),
            (node, from, link) -> arrived.add(node),
            event -> {});
    int rounds = SWEEPS * framesPerSweep;
    double lost = 0;
    for (int round = 0; round < rounds; round++) {
      // Each frame is handed over when its own cells start, so that it uses no others.
      long time = round * period;
      for (Link link : links) {
        simulator.runUntil(time);
        radio.send(
            link.from(), new Frame<>(Frame.Kind.ESTIMATE, link.to(), model.payloadBytes(), link));
        time += TRIES * TschSchedule.SLOT;
        simulator.runUntil(time);
        lost += arrived.contains(link.to()) ? 0 : 1;
        arrived.clear();
      }
    }
    return lost / rounds / links.size();
  }

  @ParameterizedTest
  @ValueSource(strings = {"aggregate", "atc"})
  @Slow
  void theBillAndTheTheoryMatchTheRun(String algorithm) {
    List<String> settings =
        List.of(
            "radio.link-threshold=0.5",
            "energy.cost=cc2420",
            "run.trials=12",
            "run.iterations=500");
    Outcome run =
        Studies.run(grenoble().with("algorithm", algorithm).withAll(settings)).outcomes().get(0);
    assertThat(figure(run, "energy_per_iteration"))
        .isCloseTo(figure(run, "planned_energy_per_iteration"), withinPercentage(0.5));
    assertThat(figure(run, "steady_msd_db"))
        .isCloseTo(figure(run, "theory_msd_db"), within(figure(run, "steady_msd_ci_db")));
  }

  private static double figure(Outcome outcome, String column) {
    return outcome.number(column).orElseThrow();
  }
}
