package io.hopsim.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hopsim.agent.Agent;
import io.hopsim.agent.Algorithm;
import io.hopsim.agent.Message;
import io.hopsim.agent.Payload;
import io.hopsim.agent.Sample;
import io.hopsim.choice.AgentOptions;
import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.results.Outcome;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Values;
import io.hopsim.study.Studies;
import io.hopsim.testing.Shell;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A user's class has the standing of one that is built in. */
public class OwnChoiceTest {
  /** Sends a payload whose size a key sets, and nothing else. */
  public static final class Beacon implements AlgorithmChoice {
    static final Key<Integer> SIZE =
        Key.of("beacon.bytes", Values.count(1, 200), "4", "The size of a beacon.");

    @Override
    public List<Key<?>> keys() {
      return List.of(SIZE);
    }

    @Override
    public Set<Feature> features() {
      return Set.of(Feature.BATCHES);
    }

    @Override
    public Algorithm agents(Settings settings, AgentOptions options) {
      int bytes = settings.get(SIZE);
      return mote ->
          new Agent() {
            @Override
            public void sense(Sample sample) {
              mote.broadcast(Message.carrying(mote, new Filler(bytes)));
            }

            @Override
            public void receive(Message message, int from) {
              assertThat(message.payload()).isEqualTo(new Filler(bytes));
            }

            @Override
            public void combine() {}

            @Override
            public double[][] estimate() {
              return new double[mote.dimension()][mote.lanes()];
            }
          };
    }
  }

  private record Filler(int bytes) implements Payload {
    @Override
    public void writeTo(ByteBuffer buffer) {
      buffer.put(new byte[bytes]);
    }
  }

  private static Scenario beacons() {
    return Scenario.named("b")
        .withAll(
            List.of(
                "sweep.beacon.bytes=4, 12, 100",
                "network.generator=line",
                "network.size=2",
                "run.trials=4",
                "run.iterations=8",
                "energy.cost=first-order"))
        .with("algorithm", Beacon.class);
  }

  @Test
  void itsKeyIsSweptAndItsPayloadSetsTheEnergy() {
    List<Outcome> outcomes = Studies.run(beacons()).outcomes();
    // A frame has 24 bytes of headers, and each of the two nodes pays 50.01 nJ for a bit.
    assertThat(outcomes.get(0).number("transmit_energy_per_iteration").orElseThrow())
        .isCloseTo(2 * 8 * 28 * 50.01e-9, withinPercentage(1e-6));
    assertThat(outcomes.get(1).number("transmit_energy_per_iteration").orElseThrow())
        .isCloseTo(2 * 8 * 36 * 50.01e-9, withinPercentage(1e-6));
    assertThat(outcomes.get(2).text("note")).contains("messageBytes");
  }

  @Test
  void itsKeyIsDocumentedAndScopedAndItBatches(@TempDir Path folder) throws IOException {
    assertThat(KeyReference.text(beacons())).contains("beacon.bytes = 4", "The size of a beacon.");
    assertThat(
            beacons()
                .cases()
                .get(0)
                .setup()
                .orElseThrow()
                .simulation(Optional.empty())
                .hasFixedSchedule())
        .isTrue();
    Path file =
        Shell.write(
            folder.resolve("s.properties"),
            "network.generator=line",
            "variant.b.algorithm=" + Beacon.class.getName(),
            "variant.a.beacon.bytes=3");
    assertThat(Shell.hopsim("check", file).succeeded().err())
        .contains(
            "variant.a.beacon.bytes: has no effect; it applies when algorithm is "
                + Beacon.class.getName());
  }
}
