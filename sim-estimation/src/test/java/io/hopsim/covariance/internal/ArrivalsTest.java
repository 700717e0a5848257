package io.hopsim.covariance.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Route;
import io.hopsim.firmware.internal.Timetable;
import io.hopsim.topology.Layouts;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

/** Which copies arrive, on a diamond whose two relays also hear each other: 0 > 1, 2 > 3. */
class ArrivalsTest {
  private static final double P = 0.6;
  private static final double Q = 1 - P;

  /** The replay's sampling noise in a chance. */
  private static final Offset<Double> NOISE = within(0.02);

  private final Topology diamond =
      Layouts.line(4)
          .withLinks(
              Stream.of(
                      new int[] {0, 1},
                      new int[] {0, 2},
                      new int[] {1, 2},
                      new int[] {2, 1},
                      new int[] {1, 3},
                      new int[] {2, 3})
                  .map(ends -> new Link(ends[0], ends[1], OptionalDouble.of(P)))
                  .toList());
  private final Route route = Route.of(diamond, 0, 3, node -> node < 3);

  private double chance(RelayMode mode, Timetable timetable, int node, int delay) {
    Arrivals arrivals = new RoundReplay(List.of(route), mode, diamond, timetable).arrivals().get(0);
    int copy = arrivals.copies().indexOf(new Arrivals.Copy(node, delay));
    return copy < 0 ? 0 : arrivals.chance()[copy];
  }

  private static Timetable slots(int... senders) {
    return new Timetable(
        IntStream.of(senders)
            .mapToObj(node -> List.of(new Timetable.Turn(node, any -> true)))
            .toList());
  }

  @Test
  void withNoTimeForADetourTheReplayIsTheEnumeration() {
    double direct = 1 - (1 - P * P) * (1 - P * P);
    assertThat(new RelayFates(route, diamond, false).arrivals(RelayMode.SYNC).chance()[3])
        .isCloseTo(direct, within(1e-12));
    assertThat(chance(RelayMode.SYNC, Timetable.open(4, 2), 3, 0)).isCloseTo(direct, NOISE);
  }

  @Test
  void aDetourCountsWhereItFitsTheRound() {
    double bothHear = P * P * (1 - Q * Q);
    double oneWithDetour = P * Q * (1 - Q * (1 - P * P));
    assertThat(chance(RelayMode.SYNC, Timetable.open(4, 3), 3, 0))
        .isCloseTo(bothHear + 2 * oneWithDetour, NOISE);
    // Only the relay with the later slot can pass on the other's copy.
    assertThat(chance(RelayMode.SYNC, slots(0, 1, 2), 3, 0))
        .isCloseTo(bothHear + oneWithDetour + P * Q * P, NOISE);
  }

  @Test
  void anAsyncNeighbourThatMissesTheOriginCanHearItsLastEstimateFromARelay() {
    assertThat(chance(RelayMode.ASYNC, Timetable.open(4, 2), 1, 0)).isCloseTo(P, within(1e-3));
    assertThat(chance(RelayMode.ASYNC, Timetable.open(4, 2), 1, 1)).isCloseTo(Q * P * P, NOISE);
  }
}
