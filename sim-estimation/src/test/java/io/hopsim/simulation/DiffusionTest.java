package io.hopsim.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hopsim.agent.Diffusion;
import io.hopsim.agent.Message;
import io.hopsim.firmware.RelayMode;
import io.hopsim.radio.Channel;
import io.hopsim.radio.RadioEvent;
import io.hopsim.testing.Network;
import io.hopsim.theory.MsdTheory;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiffusionTest {
  private final Network tree = Network.reference("tree8");
  private final Network twenty = Network.reference("random20");

  @ParameterizedTest
  @CsvSource({"tree8, SYNC", "tree8, ASYNC", "random20, SYNC", "random20, ASYNC"})
  @EnabledIfSystemProperty(named = "slow", matches = "true", disabledReason = "it runs with -Dslow")
  void referencePlansSettleWhereTheReferenceSays(String name, RelayMode mode) {
    Network network = Network.reference(name);
    network
        .rows("milp")
        .forEach(
            (budget, row) -> {
              Rig rig = new Rig(network, network.firmware(row.get("broadcasts")));
              rig.mode = mode;
              rig.iterations = 800;
              assertThat(rig.steadyDb(1000))
                  .as("budget " + budget)
                  .isCloseTo(
                      Network.number(row, mode.name().toLowerCase(Locale.ROOT), "msd_db"),
                      within(0.15));
            });
  }

  @Property(tries = 12, seed = "1")
  void correlatedRegressorsFollowTheTheoryAtEveryIteration(
      @ForAll long seed, @ForAll RelayMode mode, @ForAll boolean combineFirst) {
    Network network = Network.random(new Random(seed), 6, 0.35);
    Rig rig = new Rig(network, network.flooding(3));
    rig.mode = mode;
    rig.combineFirst = combineFirst;
    Tally tally = rig.run(4000);
    Supplier<double[]> theory =
        new MsdTheory(network.model(), rig.firmware, mode, MsdTheory.Order.EXACT, combineFirst)
            .learningCurve();
    for (int iteration = 1; iteration <= rig.iterations; iteration++) {
      double mean = tally.mean(Tally.Curve.MSD, iteration);
      double error =
          Math.sqrt((tally.mean(Tally.Curve.MSD_SQUARED, iteration) - mean * mean) / 4000);
      // 1200 comparisons in all, so each gets 4.5 standard errors.
      assertThat(mean).isCloseTo(MsdTheory.network(theory.get()), within(4.5 * error));
    }
  }

  @Property(tries = 20, seed = "1")
  void theBatchWidthChangesNoBit(
      @ForAll long seed, @ForAll RelayMode mode, @ForAll boolean adaptiveWeights) {
    Network network = Network.random(new Random(seed), 7, 0.3);
    Rig rig = new Rig(network, network.flooding(3));
    rig.mode = mode;
    rig.adaptiveWeights = adaptiveWeights;
    rig.changes = List.of(new Change.Failure(30, 2, true), new Change.Failure(60, 2, false));
    Simulation simulation = rig.build();
    assertThat(simulation.run(5, 70, 1).toBytes())
        .isEqualTo(simulation.run(5, 70, 9).toBytes())
        .isEqualTo(simulation.run(5, 70).toBytes());
  }

  @Test
  void withNoRelaysTheModesAreIdentical() {
    Rig rig = new Rig(twenty, twenty.flooding(1));
    byte[] sync = rig.run(20).toBytes();
    rig.mode = RelayMode.ASYNC;
    assertThat(rig.run(20).toBytes()).isEqualTo(sync);
  }

  @Test
  void aSyncIterationLastsAsLongAsItsRelayChain() {
    Rig rig = new Rig(tree, tree.firmware("3@3 6@6 7@3 7@6 7@7"));
    assertThat(rig.build().timing().period()).isEqualTo(3 * 41 * 32_000);
    rig.mode = RelayMode.ASYNC;
    assertThat(rig.build().timing().period()).isEqualTo(2 * 41 * 32_000);
  }

  @Test
  void algorithm2BeatsCatcAsTheIndependentCheckDid() {
    Rig adaptive = new Rig(twenty, null).adaptive(2, 3);
    Rig catc = new Rig(twenty, null).adaptive(1, 3);
    adaptive.iterations = 600;
    catc.iterations = 600;
    assertThat(adaptive.steadyDb(150)).isCloseTo(-49.0, within(0.3));
    assertThat(catc.steadyDb(150)).isCloseTo(-46.2, within(0.3));
  }

  @Property(tries = 40, seed = "1")
  void algorithm2KeepsToBudgetsAndHopsOnEveryRadio(@ForAll long seed, @ForAll RelayMode mode) {
    Random random = new Random(seed);
    int hops = 1 + random.nextInt(4);
    Rig rig = new Rig(Network.random(random, 9, 0.3), null).adaptive(hops, random.nextDouble(5));
    rig.mode = mode;
    rig.mac = List.of("ideal", "tdma", "csma").get(random.nextInt(3));
    rig.channel = Channel.lossy(random.nextBoolean() ? 1 : 0.7);
    long period = rig.build().timing().period();
    Map<List<Long>, List<Message>> byNodeAndRound =
        rig.sent().stream()
            .collect(
                Collectors.groupingBy(
                    event -> List.of((long) event.node(), event.time() / period),
                    Collectors.mapping(RadioEvent::payload, Collectors.toList())));
    byNodeAndRound.forEach(
        (key, messages) -> {
          assertThat(messages)
              .hasSizeLessThanOrEqualTo((int) rig.budget)
              .allMatch(message -> message.hops() <= hops);
          assertThat(messages.stream().map(Message::origin)).doesNotHaveDuplicates();
        });
    assertThat(rig.steadyDb(2)).isLessThan(-10);
  }

  @Test
  void algorithm2RelaysNothingThatEveryNeighbourHas() {
    Network clique = Network.random(new Random(1), 5, 1);
    assertThat(new Rig(clique, null).adaptive(3, 9).sent())
        .hasSize(5 * 100)
        .allMatch(event -> event.payload().origin() == event.node());
  }

  @Test
  void aHigherPriceSilencesTheGameDownToItsExploration() {
    Rig rig = new Rig(twenty, twenty.flooding(1));
    rig.iterations = 600;
    rig.relaying = new Diffusion.ByRegret(0, 0.1);
    int free = rig.sent().size();
    rig.relaying = new Diffusion.ByRegret(5, 0.1);
    assertThat(rig.sent().size()).isLessThan(free / 2).isGreaterThan((int) (0.05 * 20 * 600));
  }

  @Test
  void changesTakeEffectAtTheirIteration() {
    Rig rig = new Rig(tree, tree.flooding(1));
    rig.iterations = 400;
    List<Double> before = rig.curve(200);
    rig.changes = List.of(new Change.Parameter(100, List.of(0.0, 0.0, 0.0)));
    List<Double> after = rig.curve(200);
    assertThat(after.subList(0, 99)).isEqualTo(before.subList(0, 99));
    assertThat(after.get(99)).isGreaterThan(0.5);
    rig.changes =
        IntStream.range(0, 8)
            .<Change>mapToObj(
                node ->
                    new Change.Noise(
                        100, node, 2 * tree.model().profiles().get(node).noiseVariance()))
            .toList();
    assertThat(rig.curve(200).get(399) / before.get(399)).isCloseTo(2, within(1e-6));
    rig.changes =
        List.of(
            new Change.LocalBudget(11, 0, 0),
            new Change.Failure(21, 1, true),
            new Change.Failure(31, 1, false));
    assertThat(rig.run(1).mean(Tally.Node.BROADCASTS, 0)).isEqualTo(10);
    assertThat(rig.run(1).mean(Tally.Node.BROADCASTS, 1)).isEqualTo(390);
  }
}
