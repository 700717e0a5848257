package io.hopsim.export.mote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hopsim.agent.Message;
import io.hopsim.radio.RadioEvent;
import io.hopsim.scenario.Scenario;
import io.hopsim.testing.Slow;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The node program under ports old and new, with both sanitisers. */
class PortsTest {
  private static final int NODES = 8;
  private static final int ITERATIONS = 48;
  private static final Scenario TREE =
      Scenario.named("c")
          .withAll(List.of("network.generator=tree", "network.size=8", "lms.step-size=0.04"));

  @TempDir Path folder;

  @Test
  void receivingSaysWhyItRefusesAndHalvesRoundRight() throws Exception {
    Trial.export(TREE, "network.size=2 algorithm=atc radio.estimate-bits=16", folder);
    Target.HOST.build(folder, "calls.c", Target.STRICT);
    assertThat(Target.HOST.run(folder, "")).isEmpty();
  }

  @Test
  @Slow
  void fragmentsOfTwoMessagesAreNeverJoined() throws Exception {
    Trial.export(
        TREE,
        "network.size=2 algorithm=aggregate relay.mode=async radio.repeats=1 model.dimension=30"
            + " lms.step-size=0.01",
        folder);
    Target.HOST.build(folder, "fragments.c", Target.STRICT);
    assertThat(Target.HOST.run(folder, "")).isEmpty();
  }

  @Test
  @Slow
  void aPauseInTheControlStageSendsNothingBetweenRounds() throws Exception {
    Trial.export(TREE, "network.size=2 relay.repair=true relay.every=3", folder);
    Target.HOST.build(folder, "pause.c", Target.STRICT);
    assertThat(Target.HOST.run(folder, "")).containsOnly("9");
  }

  @Test
  @Slow
  void anAvrDoesNotStartOnTablesThatItCannotReach() throws Exception {
    Trial.export(
        Scenario.named("c"),
        "network.generator=random network.size=26 algorithm=aggregate relay.repair=true",
        folder);
    Target.AVR.build(folder, "start.c", Target.STRICT);
    assertThat(Target.AVR.size(folder).flash()).isGreaterThan(90_000);
    assertThat(Target.AVR.run(folder, "")).contains("0").doesNotContain("1");
    Target.AVR.build(folder, "start.c", Target.STRICT + " -DHOPSIM_ONLY_NODE=1");
    assertThat(Target.AVR.run(folder, "")).contains("1").doesNotContain("0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "relay.max-hops=3",
        "relay.max-hops=3 relay.mode=async relay.every=3",
        "algorithm=aggregate relay.every=6 lms.report=combined relay.hold=5",
        "algorithm=aggregate relay.mode=async lms.step-size=0.15",
        "algorithm=aggregate model.dimension=15 lms.step-size=0.06 radio.repeats=1",
        "algorithm=aggregate relay.repair=true network.generator=grid network.size=6",
        "algorithm=aggregate relay.repair=true network.generator=grid network.size=6"
            + " relay.mode=async lms.step-size=0.15",
        "relay.repair=true network.generator=grid network.size=6 budget.network=10 relay.every=2",
      })
  @Slow
  void aDisturbedNetworkEndsAtTheUndisturbedMsd(String settings) throws Exception {
    Trial.export(TREE, settings, folder);
    Target.HOST.build(folder, "disturbed.c", Target.STRICT);
    List<String> runs = Target.HOST.run(folder, "");
    double undisturbed = decibels(runs.get(0));
    assertThat(undisturbed).isLessThan(-30);
    assertThat(runs)
        .hasSize(12)
        .allSatisfy(run -> assertThat(decibels(run)).as(run).isCloseTo(undisturbed, within(0.01)));
  }

  private static double decibels(String run) {
    return Double.parseDouble(run.substring(run.indexOf(' ')));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "relay.every=3",
        "relay.mode=async",
        "relay.mode=async relay.every=3",
        "algorithm=aggregate",
        "algorithm=aggregate relay.every=3",
        "algorithm=aggregate relay.mode=async",
        "algorithm=aggregate relay.mode=async relay.every=3"
      })
  @Slow
  void aNetworkEndsAsIfNoNodeHadPausedOrRebooted(String settings) throws Exception {
    Trial.export(TREE, "network.size=5 " + settings, folder);
    Target.HOST.build(folder, "outages.c", "-O1 -fno-sanitize=all");
    assertThat(Target.HOST.run(folder, "").stream().map(Double::parseDouble))
        .hasSize(8)
        .allMatch(distance -> distance < 5e-6);
  }

  /** That port is as it was released, and must stay so. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "budget.network=14",
        "relay.mode=async relay.max-age=2 radio.delivery=0.6 radio.payload-bytes=50",
        "algorithm=aggregate relay.every=2 radio.delivery=0.7 radio.estimate-bits=16",
        "algorithm=aggregate relay.mode=async relay.every=2 radio.delivery=0.7",
        "planner.choose=all planner.max-iterations=400 budget.network=2 planner.effort=0.1",
        "model.dimension=16 algorithm=aggregate radio.delivery=0.9",
      })
  @Slow
  void aPortForTheSecondReleaseStillWorks(String settings) throws Exception {
    List<String> samples = samples(settings.startsWith("model.dimension=16") ? 16 : 3);
    List<String> recording = new ArrayList<>();
    for (int i = 0; i < samples.size(); i++) {
      recording.add((i % NODES + 1) + " " + (i / NODES + 1) + " " + samples.get(i));
    }
    Scenario recorded = TREE.with("data.file", Files.write(folder.resolve("data"), recording));
    String channel = settings.contains("delivery") ? " radio.channel=lossy" : "";
    Trial trial = new Trial(Trial.export(recorded, settings + channel, folder).lasting(ITERATIONS));
    Files.write(folder.resolve("script"), script(trial, samples));

    Target.HOST.build(folder, "port-0.2.0.c", "");
    trial.assertEstimates(
        Target.HOST.run(folder, "script").stream()
            .filter(line -> !line.startsWith("frame"))
            .map(Float::parseFloat)
            .toList());
  }

  /** Returns d and then u, for each iteration and node. */
  private static List<String> samples(int dimension) {
    Random random = new Random(1);
    List<String> samples = new ArrayList<>();
    while (samples.size() < NODES * ITERATIONS) {
      double d = 0.1 * random.nextGaussian();
      StringBuilder u = new StringBuilder();
      for (int m = 0; m < dimension; m++) {
        double entry = random.nextGaussian();
        d += entry;
        u.append(' ').append(entry);
      }
      samples.add(d + u.toString());
    }
    return samples;
  }

  private static List<String> script(Trial trial, List<String> samples) {
    List<Set<String>> drops = Stream.<Set<String>>generate(TreeSet::new).limit(ITERATIONS).toList();
    for (RadioEvent<Message> event : trial.events) {
      if (event.kind() == RadioEvent.Kind.LOSS) {
        int iteration = (int) ((event.time() - 1) / trial.simulation.timing().period());
        drops
            .get(iteration)
            .add(
                (event.peer() + 1)
                    + " "
                    + (event.node() + 1)
                    + " "
                    + (event.payload().origin() + 1));
      }
    }
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < ITERATIONS; i++) {
      lines.add(drops.get(i).size() + " " + String.join(" ", drops.get(i)));
      lines.addAll(samples.subList(NODES * i, NODES * (i + 1)));
    }
    return lines;
  }
}
