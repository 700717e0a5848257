package io.hopsim.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.hopsim.agent.Agent;
import io.hopsim.agent.Algorithm;
import io.hopsim.agent.Batching;
import io.hopsim.agent.Departure;
import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.agent.Sample;
import io.hopsim.agent.internal.Lanes;
import io.hopsim.lanes.internal.LanesDivergeException;
import io.hopsim.scenario.Scenario;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One lane runs on the real radio, so it is the reference for all that lanes do under loss. */
class LaneEquivalenceTest {
  @TempDir Path folder;

  private static Simulation simulation(String settings) {
    return Scenario.load("config/random20.properties")
        .withAll(List.of("run.iterations=40", "radio.channel=lossy", "radio.delivery=0.7"))
        .withAll(List.of(settings.split(";")))
        .cases()
        .get(0)
        .setup()
        .orElseThrow()
        .simulation(Optional.empty());
  }

  private static void assertSame(Tally actual, Tally expected, Object scenario) {
    assertThat(Arrays.mismatch(actual.toBytes(), expected.toBytes()))
        .as("%s", scenario)
        .isEqualTo(-1);
  }

  @Test
  void eachLaneGivesWhatItsTrialGivesAlone() throws IOException {
    int seeds = Boolean.getBoolean("slow") ? 600 : 60;
    int compared = 0;
    for (int seed = 1; seed <= seeds; seed++) {
      LaneScenario scenario = new LaneScenario(seed, folder);
      Optional<Simulation> drawn = scenario.simulation();
      if (drawn.isEmpty()) {
        continue;
      }
      Simulation simulation = drawn.get();
      assertThat(simulation.batches()).as("%s", scenario).isTrue();
      int trials = seed % 25 == 0 ? 200 : 7; // Some fill every word of a set of lanes.
      try {
        assertSame(
            simulation.runInBatches(3, trials, trials), simulation.run(3, trials, 1), scenario);
        compared++;
      } catch (LanesDivergeException e) {
        assertThat(scenario.toString()).contains("tsch", "ppm");
      }
    }
    assertThat(compared).isGreaterThan(seeds * 9 / 10);
  }

  @Test
  void trialsRunAloneOnceANodeFallsOutOfStep() {
    Simulation drifting =
        simulation(
            "algorithm=aggregate;radio.mac=tsch;run.period=20s;clock.drift=40ppm;tsch.keep-alives=false;tsch.beacon-period=never");
    assertThatExceptionOfType(LanesDivergeException.class)
        .isThrownBy(() -> drifting.runInBatches(0, 6, 6));
    Tally alone = drifting.run(0, 6, 1);
    assertThat(Arrays.stream(alone.sums(Tally.Extra.SCANNING_SECONDS)).sum()).isPositive();
    assertSame(drifting.run(0, 6), alone, "alone");

    Simulation steady = simulation("algorithm=atc");
    List<Tally> together = Simulation.runTogether(List.of(drifting, steady), 0, 6);
    assertSame(together.get(0), alone, "beside another case");
    assertSame(together.get(1), steady.run(0, 6, 1), "that other case");
  }

  @Test
  void aBatchWiderThanASetOfLanesIsSplit() {
    Simulation sums =
        simulation("algorithm=aggregate;lms.report=combined;relay.hold=2;run.iterations=8");
    assertSame(sums.run(0, 300, 4096), sums.run(0, 300, 1), "lossy");
    Simulation exact =
        simulation("algorithm=aggregate;lms.report=combined;relay.hold=2;radio.delivery=1");
    assertSame(exact.run(0, 300, 4096), exact.run(0, 300, 64), "loss-free");
  }

  /** Keeps one message of each neighbour, as an agent written for one step may. */
  private static final class Chatty implements Agent {
    private final Mote mote;
    private final double[][] heard;
    private final Map<Integer, double[]> latest = new TreeMap<>();

    Chatty(Mote mote) {
      this.mote = mote;
      heard = new double[mote.dimension()][mote.lanes()];
    }

    @Override
    public void sense(Sample sample) {
      mote.broadcast(Message.of(mote, heard));
    }

    @Override
    public void receive(Message message, int from) {
      receive(message, from, DoubleStream.generate(() -> 1).limit(mote.lanes()).toArray());
    }

    @Override
    public void receive(Message message, int from, double[] lanes) {
      latest.put(from, lanes.clone());
    }

    @Override
    public void combine() {
      latest.values().forEach(lanes -> Lanes.addScaled(heard[0], 1, lanes));
      latest.clear();
    }

    @Override
    public double[][] estimate() {
      return heard;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void aUsersAgentGetsEachMessageInOneStep(int repeats) {
    Simulation atc = simulation("algorithm=atc;radio.repeats=" + repeats);
    Simulation own = running(atc, Chatty::new, Set.of(Departure.OWN_ALGORITHM));
    assertSame(repeats == 0 ? own.runInBatches(0, 9, 9) : own.run(0, 9), own.run(0, 9, 1), repeats);
  }

  private static Simulation running(Simulation like, Algorithm agents, Set<Departure> departures) {
    Algorithm algorithm =
        new Algorithm() {
          @Override
          public Agent start(Mote mote) {
            return agents.start(mote);
          }

          @Override
          public Batching batching() {
            return Batching.FRAMES_BY_LANE;
          }

          @Override
          public int messageBytes(int dimension) {
            return like.workload().algorithm().messageBytes(dimension);
          }

          @Override
          public Set<Departure> departures() {
            return departures;
          }
        };
    Workload workload =
        Workload.unbudgeted(like.workload().model(), algorithm, like.workload().firmware());
    return new Simulation(workload, like.radio(), like.mac(), like.timing(), 1);
  }

  /**
   * Node 0 speaks by chance, and its neighbours relay that. Only the first copy of an estimate
   * counts, since without loss all come in the same lanes.
   */
  private static final class FirstCopy implements Agent {
    private final Mote mote;
    private final double[][] heard;
    private final Set<Integer> origins = new HashSet<>();

    FirstCopy(Mote mote) {
      this.mote = mote;
      heard = new double[mote.dimension()][mote.lanes()];
    }

    @Override
    public void sense(Sample sample) {
      double[] speaks = new double[mote.lanes()];
      Arrays.setAll(speaks, lane -> mote.node() > 0 || mote.random(lane).nextBoolean() ? 1 : 0);
      if (Arrays.stream(speaks).sum() > 0) {
        mote.broadcast(Message.of(mote, heard), speaks);
      }
    }

    @Override
    public void receive(Message message, int from) {
      receive(message, from, DoubleStream.generate(() -> 1).limit(mote.lanes()).toArray());
    }

    @Override
    public void receive(Message message, int from, double[] lanes) {
      if (origins.add(message.origin())) {
        Lanes.addScaled(heard[0], 1, lanes);
        if (message.origin() == 0 && message.hops() == 1) {
          mote.broadcast(message.forwarded(), lanes.clone());
        }
      }
    }

    @Override
    public void combine() {
      origins.clear();
    }

    @Override
    public double[][] estimate() {
      return heard;
    }
  }

  private static Simulation usersRelays(String delivery) {
    Simulation relays =
        simulation(
            "algorithm=adaptive-matc;radio.mac=tdma;run.iterations=5;radio.delivery=" + delivery);
    return running(relays, FirstCopy::new, Set.of(Departure.OWN_ALGORITHM));
  }

  @Test
  void aUsersRelaysRunAloneUnderLoss() {
    Simulation own = usersRelays("0.7");
    assertSame(own.run(0, 9), own.run(0, 9, 1), "relays");
  }

  @Test
  void equalCopiesFromTwoRelaysStayInLanes() {
    Simulation own = usersRelays("1");
    assertSame(own.runInBatches(0, 9, 9), own.run(0, 9, 1), "relays");
  }

  @Test
  void sumsKeepTheirAddresseeOnAUsersMote() {
    Simulation sums = simulation("algorithm=aggregate;radio.retries=2;run.iterations=5");
    Algorithm inner = sums.workload().algorithm();
    Algorithm wrapped =
        mote ->
            inner.start(
                (Mote)
                    Proxy.newProxyInstance(
                        Mote.class.getClassLoader(),
                        new Class<?>[] {Mote.class},
                        (proxy, method, arguments) -> method.invoke(mote, arguments)));
    Simulation own = running(sums, wrapped, inner.departures());
    assertSame(own.run(0, 9), own.run(0, 9, 1), "sums");
  }
}
