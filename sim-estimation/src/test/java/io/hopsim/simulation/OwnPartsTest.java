package io.hopsim.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hopsim.agent.Agent;
import io.hopsim.agent.Algorithm;
import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.agent.Payload;
import io.hopsim.agent.Sample;
import io.hopsim.core.InputException;
import io.hopsim.core.Nanos;
import io.hopsim.firmware.RelayMode;
import io.hopsim.radio.Channel;
import io.hopsim.radio.Frame;
import io.hopsim.radio.Mac;
import io.hopsim.radio.MacProtocol;
import io.hopsim.radio.RadioModel;
import io.hopsim.radio.RadioState;
import io.hopsim.testing.Network;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A MAC or an agent of a user's own, on the link layer's callbacks, timers and budgets. */
class OwnPartsTest {
  private final Network network = Network.random(new Random(1), 4, 0.5);
  private final Rig rig = new Rig(network, network.flooding(1));

  /** Sends every frame twice, on the ideal medium. */
  private record Twice(boolean isDeterministic) implements MacProtocol {
    @Override
    public boolean sharesMedium() {
      return false;
    }

    @Override
    public Mac attach(Mac.Port port) {
      return new Mac() {
        private boolean again;

        @Override
        public void serve() {
          port.transmit();
        }

        @Override
        public void sent(Frame<?> frame) {
          again = !again;
          if (again) {
            port.retry();
          }
        }
      };
    }
  }

  private record Note(int bytes) implements Payload {
    @Override
    public void writeTo(ByteBuffer buffer) {}
  }

  /** Does something in each iteration, and estimates nothing. */
  private record Idler(Mote mote, Runnable each) implements Agent {
    @Override
    public void sense(Sample sample) {
      each.run();
    }

    @Override
    public void receive(Message message, int from) {}

    @Override
    public void combine() {}

    @Override
    public double[][] estimate() {
      return new double[mote.dimension()][1];
    }
  }

  private Simulation under(MacProtocol mac) {
    rig.channel = Channel.lossy(0.5);
    rig.period = Nanos.ofSeconds(1);
    Simulation plain = rig.build();
    return new Simulation(plain.workload(), plain.radio(), mac, plain.timing(), 1);
  }

  private Simulation running(Algorithm algorithm, double budget) {
    Simulation plain = rig.build();
    List<Double> budgets = Collections.nCopies(network.size(), budget);
    Workload workload =
        new Workload(
            network.model(),
            Optional.empty(),
            algorithm,
            rig.firmware,
            budgets,
            OptionalInt.empty(),
            List.of());
    int bytes = RadioModel.payloadBytesFor(algorithm.messageBytes(network.model().dimension()));
    return new Simulation(
        workload,
        plain.radio().resized(bytes),
        plain.mac(),
        new Timing(RelayMode.SYNC, 10, Nanos.ofSeconds(1), 0, 0, 0),
        1);
  }

  @Test
  void retriesAreSentInEveryTrial() {
    assertThat(under(new Twice(false)).run(0, 4).mean(Tally.Node.BROADCASTS, 0))
        .isEqualTo(2 * rig.iterations);
  }

  @Test
  void aMacThatRetriesCannotPassForDeterministic() {
    Simulation simulation = under(new Twice(true));
    assertThat(simulation.batches()).isFalse();
    assertThatThrownBy(() -> simulation.run(0, 4))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("isDeterministic");
  }

  @Test
  void anAlarmThatIsSetAtTheStartGoesOff() {
    List<Integer> woken = new ArrayList<>();
    Algorithm early =
        mote -> {
          mote.alarm(() -> woken.add(mote.node())).after(0);
          return new Idler(mote, () -> {});
        };
    running(early, 0).run(0, 1);
    assertThat(woken).containsExactly(0, 1, 2, 3);
  }

  /**
   * The price stands for 41 bytes on the air and a note takes 82, so a budget of 5 pays for two.
   */
  @Test
  void longPayloadsKeepToTheBudget() {
    Payload note = new Note(58);
    Algorithm chatty =
        new Algorithm() {
          @Override
          public Agent start(Mote mote) {
            Runnable talk =
                () -> {
                  for (int tries = 0; tries < 5; tries++) {
                    mote.broadcast(Message.carrying(mote, note));
                  }
                };
            return new Idler(mote, talk);
          }

          @Override
          public int messageBytes(int dimension) {
            return Message.bytes(note.bytes());
          }
        };
    Tally tally = running(chatty, 5).run(0, 1);
    assertThat(tally.mean(Tally.Node.BROADCASTS, 0)).isEqualTo(20);
    assertThat(tally.meanEnergy(RadioState.TRANSMIT, 0)).isEqualTo(40);
  }
}
