package io.hopsim.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SimulatorTest {
  private record Event(long time, int priority, int insertion, int timer) {}

  @Property(tries = 100, seed = "1")
  void firesLikeASortedListUnderRandomSchedulingAndCancelling(@ForAll long seed) {
    Random random = new Random(seed);
    Simulator simulator = new Simulator();
    List<Integer> fired = new ArrayList<>();
    List<Timer> timers =
        IntStream.range(0, 60).mapToObj(i -> simulator.timer(i % 3, () -> fired.add(i))).toList();
    List<Event> pending = new ArrayList<>();
    for (int step = 0; step < 600; step++) {
      int chosen = random.nextInt(timers.size());
      pending.removeIf(event -> event.timer() == chosen);
      if (random.nextInt(4) == 0) {
        timers.get(chosen).cancel();
      } else {
        long time = simulator.now() + random.nextInt(8);
        timers.get(chosen).at(time);
        pending.add(new Event(time, chosen % 3, step, chosen));
      }
      if (step % 50 == 49) {
        long limit = simulator.now() + 3;
        pending.sort(
            Comparator.comparingLong(Event::time)
                .thenComparingInt(Event::priority)
                .thenComparingInt(Event::insertion));
        fired.clear();
        simulator.runUntil(limit);
        assertThat(fired)
            .isEqualTo(pending.stream().filter(e -> e.time() <= limit).map(Event::timer).toList());
        pending.removeIf(event -> event.time() <= limit);
      }
    }
  }

  @Test
  void runsEventsThatAreScheduledAtTheLimitByOtherEvents() {
    Simulator simulator = new Simulator();
    List<Long> times = new ArrayList<>();
    Timer second = simulator.timer(0, () -> times.add(simulator.now()));
    simulator.timer(9, () -> second.after(0)).at(10);
    simulator.runUntil(10);
    assertThat(times).containsExactly(10L);
  }

  @Test
  void keepsBadTimesFromTheClock() {
    Simulator simulator = new Simulator();
    Timer timer = simulator.timer(0, () -> {});
    simulator.runUntil(5);
    assertThatThrownBy(() -> timer.at(4)).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> timer.after(Long.MAX_VALUE)).isInstanceOf(ArithmeticException.class);
    for (double seconds : new double[] {Double.NaN, -1, 1e12, Double.POSITIVE_INFINITY}) {
      assertThatThrownBy(() -> Nanos.ofSeconds(seconds))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }

  @Test
  void streamsDependOnEveryPartOfTheirKeyAndOnNothingElse() {
    Set<Long> first = new HashSet<>();
    for (int key = 0; key < 2000; key++) {
      first.add(
          new RandomStreams(key % 10)
              .stream(key / 10 % 10, key / 100 % 10, key < 1000 ? "a" : "b").nextLong());
    }
    assertThat(first).hasSize(2000).contains(new RandomStreams(3).stream(4, 5, "a").nextLong());
  }
}
