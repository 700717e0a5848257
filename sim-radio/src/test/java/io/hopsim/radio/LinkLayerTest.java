package io.hopsim.radio;

import static org.assertj.core.api.Assertions.assertThat;

import io.hopsim.topology.Layouts;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a MAC is told and can do, and what frames of each kind cost. */
class LinkLayerTest {
  /** Sends at once on its channel, and sends addressed frames twice more. */
  private static final class Repeater implements Mac {
    private final Mac.Port port;
    private final List<String> told;
    private final int channel;
    private int retries;

    Repeater(Mac.Port port, int channel, List<String> told) {
      this.port = port;
      this.channel = channel;
      this.told = told;
    }

    @Override
    public void powerOn() {
      port.tune(channel);
    }

    @Override
    public void serve() {
      port.transmit();
    }

    @Override
    public void received(Frame<?> frame, int from) {
      told.add(
          port.node()
              + " got "
              + frame.payload()
              + " for "
              + frame.destination()
              + " from "
              + from);
    }

    @Override
    public void sent(Frame<?> frame) {
      told.add(port.node() + " sent " + frame.payload());
      if (frame.destination() != Frame.EVERYONE && retries++ < 2) {
        port.retry();
      }
    }
  }

  private final List<String> told = new ArrayList<>();

  private Bench line(int... channels) {
    return new Bench(
        Bench.model(Layouts.line(channels.length), Channel.ideal(), 24),
        port -> new Repeater(port, channels[port.node()], told));
  }

  @Test
  void aMacHearsOnceOfEachWholeFrame() {
    Bench bench = line(11, 11);
    bench.radio.send(0, new Frame<>(Frame.Kind.OTHER, Frame.EVERYONE, 300, "long"));
    bench.advance(1);
    assertThat(bench.times(RadioEvent.Kind.SENT)).hasSize(3);
    assertThat(told).containsExactly("1 got long for -1 from 0", "0 sent long");
  }

  @Test
  void aRetryGoesBeforeTheQueueAndIsPaidFor() {
    Bench bench = line(11, 11);
    bench.radio.send(0, new Frame<>(Frame.Kind.ESTIMATE, 1, 24, "a"));
    bench.radio.broadcast(0, "b");
    bench.advance(1);
    assertThat(bench.arrivals).containsExactly("a>1", "a>1", "a>1", "b>1");
    assertThat(bench.radio.ledger(0).consumed()).isEqualTo(4);
    assertThat(bench.deliveryRatio()).isOne();
  }

  @Test
  void framesOnOtherChannelsNeitherArriveNorInterfere() {
    Bench bench = line(15, 15, 20);
    bench.rounds(200, 1, 0, 2);
    assertThat(bench.arrivals).hasSize(200).containsOnly("from0>1");
    Bench shared = line(15, 15, 15);
    shared.rounds(200, 1, 0, 2);
    assertThat(shared.arrivals).hasSizeLessThan(200);
  }

  /** The price stands for 23 bytes, which are 40 on the air. */
  @ParameterizedTest
  @CsvSource({
    "ESTIMATE, 23, 1",
    "ESTIMATE, 43, 1",
    "ESTIMATE, 13, 0.75",
    "OTHER, 13, 0.75",
    "OTHER, 43, 1.5"
  })
  void underOnePriceOnlyAnEstimateGetsItsExtraBitsFree(Frame.Kind kind, int bytes, double cost) {
    Bench bench = new Bench(Bench.model(Layouts.line(2), Channel.ideal(), 23), MacProtocol.ideal());
    bench.radio.send(0, new Frame<>(kind, Frame.EVERYONE, bytes, "x"));
    bench.advance(1);
    assertThat(bench.radio.ledger(0).consumed()).isEqualTo(cost);
  }

  @Test
  void aRadioThatTunesInTooLateMissesTheFrameOnTheIdealMediumToo() {
    List<Mac.Port> ports = new ArrayList<>();
    MacProtocol apart =
        new MacProtocol() {
          @Override
          public Mac attach(Mac.Port port) {
            ports.add(port);
            return new Repeater(port, 11 + port.node(), told);
          }

          @Override
          public boolean sharesMedium() {
            return false;
          }
        };
    Bench bench = new Bench(Bench.model(Layouts.line(2), Channel.ideal(), 24), apart);
    bench.radio.broadcast(0, "missed");
    bench.radio.broadcast(0, "heard");
    bench.advance(0.0005);
    ports.get(1).tune(11);
    bench.advance(1);
    assertThat(bench.arrivals).containsExactly("heard>1");
  }
}
