package io.hopsim.planner.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Route;
import io.hopsim.planner.internal.routes.Deadline;
import io.hopsim.planner.internal.routes.RoutePlan;
import io.hopsim.planner.internal.routes.ScaledProblem;
import io.hopsim.planner.internal.routes.WorkMeter;
import io.hopsim.testing.Network;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MsdJudgeTest {
  private final Network network = Network.random(new Random(1), 5, 0.7);

  @Test
  void aStageEndsWhenItsShareIsSpentAndNothingCarriesOver() {
    WorkMeter meter = new WorkMeter(2, Problems.never());
    meter.allow(0.5);
    meter.allow(0.25);
    for (int stage = 0; stage < 2; stage++) {
      meter.charge(meter.wholeWork() / 4 - 1);
      assertThat(meter.isExhausted()).isFalse();
      meter.charge(1000);
      assertThat(meter.isExhausted()).isTrue();
      meter.allowAgain();
    }
  }

  @Test
  void theDeadlineEndsAStageThatHasWorkLeft() {
    WorkMeter meter = new WorkMeter(1, new Deadline(Duration.ZERO));
    meter.allow(1);
    assertThat(meter.isExhausted()).isTrue();
  }

  @Test
  void eachPlanIsScoredOnceHoweverItIsReachedAndRightly() {
    MsdJudge judge = Problems.judge(network, Problems.UNLIMITED, 1);
    List<Firmware> scored = new ArrayList<>();
    ScoreCache cache =
        new ScoreCache(
            firmware -> {
              scored.add(firmware);
              return judge.score(firmware);
            },
            judge.meter);
    RoutePlan plan = new RoutePlan(new ScaledProblem(judge.problem.planning()));
    Set<List<Route>> seen = new HashSet<>();
    Random random = new Random(1);
    for (int step = 0; step < 200; step++) {
      int node = random.nextInt(network.size());
      Route route = plan.route(node);
      plan.replace(route.senders().isEmpty() ? plan.with(route, node) : plan.without(route, node));
      seen.add(IntStream.range(0, network.size()).mapToObj(plan::route).toList());
      assertThat(cache.of(plan).decibels())
          .isEqualTo(network.steadyDb(plan.firmware(), RelayMode.SYNC));
    }
    assertThat(scored).hasSameSizeAs(seen);
  }

  @Test
  void lookingUpAKnownPlanUsesUpWorkToo() {
    WorkMeter meter = new WorkMeter(1, Problems.never());
    ScoreCache cache = new ScoreCache(firmware -> Score.DIVERGED, meter);
    meter.allow(1e-9);
    assertThat(meter.isExhausted()).isFalse();
    cache.of(new RoutePlan(new ScaledProblem(network.problem(network.budget(1, 1), 1))));
    assertThat(meter.isExhausted()).isTrue();
  }

  @Test
  void convergingInTimeComesBeforeAccuracyAndRoundingIsNoGain() {
    assertThat(new Score(0, 1).beats(new Score(1, 1e-3))).isTrue();
    assertThat(new Score(3, 1).beats(Score.DIVERGED)).isTrue();
    assertThat(new Score(0, 0.999).beats(new Score(0, 1))).isTrue();
    assertThat(new Score(0, 1 - 1e-12).beats(new Score(0, 1))).isFalse();
  }
}
