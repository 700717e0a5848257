package io.hopsim.planner.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Route;
import io.hopsim.planner.internal.routes.RoutePlan;
import io.hopsim.planner.internal.routes.ScaledProblem;
import io.hopsim.testing.Network;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The searches for relays, against every plan of a small network. */
class MsdSearchTest {
  private static final int SIZE = 4;
  private static final int HOPS = 2;
  private static final double BUDGET = 4;

  /**
   * Returns the MSD in dB of each affordable plan, by its broadcasts, written as "origin@sender".
   */
  private static Map<Set<String>, Double> allPlans(Network network) {
    Map<Set<String>, Double> plans = new HashMap<>();
    Deque<Set<String>> open = new ArrayDeque<>(List.of(Set.of()));
    while (!open.isEmpty()) {
      Set<String> sent = open.remove();
      Firmware firmware = network.firmware(String.join(" ", sent));
      boolean allowed =
          firmware.depth() <= HOPS && network.budget(BUDGET, BUDGET).energy(firmware) <= BUDGET;
      if (allowed && broadcasts(firmware).equals(sent) && !plans.containsKey(sent)) {
        plans.put(sent, network.steadyDb(firmware, RelayMode.SYNC));
        for (int i = 0; i < SIZE * SIZE; i++) {
          Set<String> more = new HashSet<>(sent);
          more.add((1 + i / SIZE) + "@" + (1 + i % SIZE));
          open.add(more);
        }
      }
    }
    return plans;
  }

  private static Set<String> broadcasts(Firmware firmware) {
    Set<String> sent = new HashSet<>();
    for (Route route : firmware.routes()) {
      route.senders().forEach(node -> sent.add((route.origin() + 1) + "@" + (node + 1)));
    }
    return sent;
  }

  private static long missing(Set<String> from, Set<String> in) {
    return from.stream().filter(each -> !in.contains(each)).count();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void steepestDescentEndsWhereNoAdditionRemovalOrSwapHelps(int seed) {
    Network network = Network.random(new Random(seed), SIZE, 0.6);
    MsdJudge judge = Problems.judge(network, BUDGET, HOPS);
    RoutePlan plan = new RoutePlan(new ScaledProblem(judge.problem.planning()));
    assertThat(SteepestDescent.run(plan, judge.cache, judge.meter)).isTrue();
    assertThat(plan.isFeasible()).isTrue();
    Set<String> found = broadcasts(plan.firmware());
    double reached = network.steadyDb(plan.firmware(), RelayMode.SYNC);
    allPlans(network)
        .forEach(
            (other, decibels) -> {
              if (missing(found, other) <= 1 && missing(other, found) <= 1) {
                assertThat(decibels).as("%s beside %s", other, found).isGreaterThan(reached - 1e-6);
              }
            });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void theThoroughSearchFindsTheBestPlanFromOneThatIsOverBudget(int seed) {
    Network network = Network.random(new Random(seed), SIZE, 0.6);
    MsdJudge judge = Problems.judge(network, BUDGET, HOPS);
    ScaledProblem instance = new ScaledProblem(judge.problem.planning());
    Firmware found =
        new MsdSearch(instance, judge, score -> false).thorough(List.of(network.flooding(HOPS)));
    assertThat(instance.budget.energy(found)).isLessThanOrEqualTo(BUDGET);
    assertThat(network.steadyDb(found, RelayMode.SYNC))
        .isCloseTo(Collections.min(allPlans(network).values()), within(1e-6));
  }
}
