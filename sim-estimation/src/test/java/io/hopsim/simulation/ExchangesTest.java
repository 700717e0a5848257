package io.hopsim.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hopsim.agent.Diffusion;
import io.hopsim.agent.Estimator;
import io.hopsim.agent.Message;
import io.hopsim.agent.Sample;
import io.hopsim.core.Nanos;
import io.hopsim.firmware.Aggregation;
import io.hopsim.firmware.Duty;
import io.hopsim.firmware.RelayMode;
import io.hopsim.planner.internal.tree.TreePlanner;
import io.hopsim.radio.Channel;
import io.hopsim.radio.RadioEvent;
import io.hopsim.testing.Network;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.data.Offset;

/**
 * Each exchange on generated networks, with loss, collisions and outages, against its definition. A
 * node shares a known number in each round, and the trace says which frames arrived.
 */
class ExchangesTest {
  private static final int ROUNDS = 40;
  private static final Offset<Double> ROUNDING = within(1e-9);

  /** One origin's estimate of one round. */
  private record Item(int origin, int round) {
    double value() {
      return Math.sin(1 + 7.0 * origin + 0.37 * round * round);
    }
  }

  /** A run, with each node's mean after each round in which it was up. */
  private static final class Run {
    final Map<Item, double[]> means = new HashMap<>();
    final List<RadioEvent<Message>> events = new ArrayList<>();
    final Rig rig;
    final long period;

    Run(Rig rig, Function<Item, double[]> shared) {
      this.rig = rig;
      rig.iterations = ROUNDS;
      rig.estimator =
          mote ->
              new Estimator() {
                @Override
                public void adapt(double[][] estimate, Sample sample) {
                  double[] values = shared.apply(new Item(mote.node(), mote.iteration()));
                  for (int m = 0; m < estimate.length; m++) {
                    estimate[m][0] = values[m];
                  }
                }

                @Override
                public void fuse(double[][] mean, double[][] adapted) {
                  means.put(
                      new Item(mote.node(), mote.iteration()),
                      Stream.of(mean).mapToDouble(lanes -> lanes[0]).toArray());
                }
              };
      Simulation simulation = rig.build();
      period = simulation.timing().period();
      simulation.trace(0, ROUNDS, events::add);
    }

    Run(Rig rig) {
      this(rig, item -> new double[] {item.value(), 0});
    }

    /**
     * A frame that starts on the deadline belongs to the next round, and one that ends on it to
     * this.
     */
    List<RadioEvent<Message>> in(int round) {
      return events.stream()
          .filter(
              event ->
                  event.payload() != null
                      && (event.time() - (event.kind() == RadioEvent.Kind.SEND ? 0 : 1)) / period
                          == round - 1)
          .toList();
    }

    void assertMean(int node, int round, Collection<Item> items, IntToDoubleFunction weight) {
      double[] mean = means.get(new Item(node, round));
      if (mean != null) {
        double sum =
            items.stream()
                .mapToDouble(item -> weight.applyAsDouble(item.origin()) * item.value())
                .sum();
        double total =
            items.stream().mapToDouble(item -> weight.applyAsDouble(item.origin())).sum();
        assertThat(mean[0])
            .as("node %d in round %d, of %s", node, round, items)
            .isCloseTo(sum / total, ROUNDING);
      }
    }
  }

  private static Rig troubled(long seed, RelayMode mode, boolean sums) {
    Random random = new Random(seed);
    Network network = Network.random(random, 4 + random.nextInt(8), 0.4);
    Rig rig = new Rig(network, network.flooding(1 + random.nextInt(3)));
    if (sums) {
      Aggregation trees =
          new TreePlanner(
                  network.topology(),
                  network.budget(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY),
                  mode,
                  0)
              .whole();
      rig.firmware = network.flooding(0).withAggregation(trees.withGains(node -> 1.0 + node));
      rig.relaying = new Diffusion.BySums(trees.marks());
    }
    rig.mode = mode;
    rig.mac = List.of("ideal", "tdma", "csma").get(random.nextInt(3));
    rig.period = Nanos.ofSeconds(2);
    rig.channel = Channel.lossy(random.nextBoolean() ? 1 : 0.7);
    int away = random.nextInt(network.size());
    int leaves = 2 + random.nextInt(8);
    rig.changes =
        List.of(
            new Change.Failure(leaves, away, true),
            new Change.Failure(leaves + 1 + random.nextInt(12), away, false));
    return rig;
  }

  private static IntToDoubleFunction gains(Rig rig) {
    return node -> rig.firmware.aggregation().orElseThrow().duty(node).gain();
  }

  private static Duty duty(Rig rig, int node) {
    return rig.firmware.aggregation().orElseThrow().duty(node);
  }

  @Property(tries = 60, seed = "1")
  void relaysCombineTheFreshestCopyOfEachOriginThatArrivesInTheRound(
      @ForAll long seed, @ForAll RelayMode mode) {
    Run run = new Run(troubled(seed, mode, false));
    int size = run.rig.network.size();
    int[][] freshest = new int[size][size];
    for (int round = 1; round <= ROUNDS; round++) {
      List<Map<Integer, Item>> heard =
          Stream.<Map<Integer, Item>>generate(HashMap::new).limit(size).toList();
      for (RadioEvent<Message> event : run.in(round)) {
        Message message = event.payload();
        if (event.kind() == RadioEvent.Kind.RECEIVE
            && message.iteration() >= freshest[event.node()][message.origin()]) {
          freshest[event.node()][message.origin()] = message.iteration();
          heard
              .get(event.node())
              .put(message.origin(), new Item(message.origin(), message.iteration()));
        }
      }
      for (int node = 0; node < size; node++) {
        double[] weights = new double[size];
        run.rig.firmware.table(node).forEach(source -> weights[source.origin()] = source.weight());
        heard.get(node).put(node, new Item(node, round));
        run.assertMean(node, round, heard.get(node).values(), origin -> weights[origin]);
      }
    }
  }

  @Property(tries = 60, seed = "2")
  void aTotalHoldsTheSubtreesWhoseSumsCameInTime(@ForAll long seed) {
    Run run = new Run(troubled(seed, RelayMode.SYNC, true));
    int size = run.rig.network.size();
    for (int round = 1; round <= ROUNDS; round++) {
      List<List<Item>> subtrees = new ArrayList<>();
      for (int node = 0; node < size; node++) {
        subtrees.add(new ArrayList<>(List.of(new Item(node, round))));
      }
      Set<Integer> informed = new HashSet<>();
      for (RadioEvent<Message> event : run.in(round)) {
        boolean isTotal = duty(run.rig, event.payload().origin()).parent() == Duty.NOBODY;
        if (event.kind() != RadioEvent.Kind.RECEIVE) {
          continue;
        }
        if (isTotal && duty(run.rig, event.node()).root() == event.payload().origin()) {
          informed.add(event.node());
        } else if (!isTotal && duty(run.rig, event.peer()).parent() == event.node()) {
          subtrees.get(event.node()).addAll(subtrees.get(event.peer()));
        }
      }
      for (int node = 0; node < size; node++) {
        int root = duty(run.rig, node).root();
        run.assertMean(
            node,
            round,
            node == root || informed.contains(node)
                ? subtrees.get(root)
                : List.of(new Item(node, round)),
            gains(run.rig));
      }
    }
  }

  /** The definition sends each neighbour a list of its own, so it needs no subtraction. */
  @Property(tries = 60, seed = "3")
  void twoWaySumsMoveEveryEstimateOneHopARoundAndNeverBack(@ForAll long seed) {
    Run run = new Run(troubled(seed, RelayMode.ASYNC, true));
    int size = run.rig.network.size();
    List<Map<Integer, List<Item>>> before = Collections.nCopies(size, Map.of());
    for (int round = 1; round <= ROUNDS; round++) {
      List<Map<Integer, List<Item>>> brought =
          Stream.<Map<Integer, List<Item>>>generate(HashMap::new).limit(size).toList();
      for (RadioEvent<Message> event : run.in(round)) {
        if (event.kind() == RadioEvent.Kind.RECEIVE
            && duty(run.rig, event.node()).neighbours().contains(event.peer())) {
          brought
              .get(event.node())
              .put(
                  event.peer(), known(event.peer(), round, before.get(event.peer()), event.node()));
        }
      }
      for (int node = 0; node < size; node++) {
        run.assertMean(
            node, round, known(node, round, brought.get(node), Duty.NOBODY), gains(run.rig));
      }
      before = brought;
    }
  }

  private static List<Item> known(
      int node, int round, Map<Integer, List<Item>> brought, int except) {
    List<Item> items = new ArrayList<>(List.of(new Item(node, round)));
    brought.forEach((neighbour, theirs) -> items.addAll(neighbour == except ? List.of() : theirs));
    return items;
  }

  /**
   * Only one node shares anything but zero, so its share of a mean shows how often it was counted.
   */
  @Property(tries = 40, seed = "4")
  void onOwnClocksNoEstimateIsCountedTwiceOrTakenOutTwice(@ForAll long seed) {
    Rig rig = troubled(seed, RelayMode.ASYNC, true);
    rig.offset = rig.period;
    rig.drift = 0.05;
    int size = rig.network.size();
    // The second entry is 1 / gain, so its mean over the first's counts the estimates in a sum.
    Run run =
        new Run(
            rig,
            item ->
                new double[] {
                  item.origin() == 0 ? 1 / gains(rig).applyAsDouble(0) : 0,
                  1 / gains(rig).applyAsDouble(item.origin())
                });
    assertThat(run.means.values())
        .allSatisfy(
            mean -> {
              if (Math.abs(mean[0]) > 1e-9) {
                double estimates = mean[1] / mean[0];
                assertThat(estimates)
                    .isCloseTo(Math.rint(estimates), ROUNDING)
                    .isBetween(1 - 1e-9, size + 1e-9);
              }
            });
  }
}
