package io.hopsim.exchange.internal.repair;

import static org.assertj.core.api.Assertions.assertThat;

import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.Repairs;
import io.hopsim.topology.Layouts;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The rules by which nodes give a neighbour up, choose the next plan, and agree on it. */
class AgreementTest {
  @Test
  void aLaterRulingWinsAcrossTheWrapOfEpochs() {
    Ruling ruling = Ruling.FIRST;
    for (int call = 0; call < 70_000; call++) {
      Ruling next = ruling.next(call % 7, false);
      assertThat(next.supersedes(ruling) && !ruling.supersedes(next)).as("call %d", call).isTrue();
      assertThat(ruling.next(1, false).supersedes(ruling.next(2, false))).isTrue();
      ruling = next;
    }
  }

  @Test
  void lossesAloneNeverLeadBackToAnEarlierPlan() {
    SplittableRandom random = new SplittableRandom(1);
    Firmware any = Firmware.flooding(Layouts.line(6), 0);
    for (int draw = 0; draw < 300; draw++) {
      Set<List<Integer>> avoided = new LinkedHashSet<>();
      for (int count = 0; count < 12; count++) {
        avoided.add(random.ints(count < 5 ? 1 : 2, 0, 6).distinct().sorted().boxed().toList());
      }
      Succession succession =
          new Succession(
              new Repairs(
                  avoided.stream().map(nodes -> new Repairs.StandIn(nodes, any)).toList(),
                  List.of()));
      List<Integer> visited = new ArrayList<>(List.of(0));
      for (int loss = 0; loss < 40; loss++) {
        succession
            .without(visited.get(visited.size() - 1), random.nextInt(6))
            .ifPresent(visited::add);
      }
      assertThat(visited).hasSizeGreaterThan(1).doesNotHaveDuplicates();
    }
  }

  private static int roundsToGiveUp(Watchman watchman) {
    watchman.watch(List.of(new Repairs.Watch(7, 2, 3, 1)));
    watchman.heard(7);
    watchman.endRound(true);
    int rounds = 1;
    while (watchman.endRound(true).isEmpty()) {
      rounds++;
    }
    return rounds;
  }

  @Test
  void eachFalseAlarmDoublesThePatience() {
    Watchman watchman = new Watchman();
    List<Integer> rounds = new ArrayList<>();
    for (boolean wasFalse : List.of(false, true, true, true)) {
      rounds.add(roundsToGiveUp(watchman));
      watchman.comeback(wasFalse);
    }
    assertThat(rounds).containsExactly(5, 5, 10, 20);
  }

  @Test
  void aNodeThatHearsNobodyAccusesNobody() {
    Watchman watchman = new Watchman();
    watchman.watch(List.of(new Repairs.Watch(7, 2, 3, 1)));
    for (int round = 0; round < 50; round++) {
      assertThat(watchman.endRound(false)).isEmpty();
    }
    assertThat(watchman.isInDoubt()).isTrue();
  }
}
