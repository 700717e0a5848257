package io.hopsim.study.internal.analysis;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.hopsim.simulation.internal.node.PlanSwitch.Event;
import io.hopsim.study.internal.analysis.RepairHistory.Cause;
import io.hopsim.study.internal.analysis.RepairHistory.Outage;
import io.hopsim.study.internal.analysis.RepairHistory.Phase;
import java.util.List;
import java.util.OptionalInt;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;

/** Made-up trials of four nodes, whose repairs can be read off. */
class RepairHistoryTest {
  @Test
  void twoCallsForOneDeathAreOneRepairAndALateReturnDoesNotProlongIt() {
    RepairHistory history =
        new RepairHistory(
            4,
            List.of(new Outage(10, 3, Cause.BATTERY), new Outage(50, 3, Cause.RETURN)),
            List.of(
                call(14, 0, 1, 3, false),
                call(15, 2, 1, 3, false),
                change(16, 0, 1),
                change(17, 1, 1),
                change(19, 2, 1),
                change(51, 3, 1),
                call(51, 3, 0, 3, true)));
    assertThat(rows(history))
        .containsExactly(
            tuple(Cause.BATTERY, 3, 10.0, 14.0, 19.0, 3),
            tuple(Cause.RETURN, 3, 50.0, 51.0, NaN, 0));
    assertThat(history.phases)
        .containsExactly(
            new Phase(1, 0, List.of(), 4),
            new Phase(10, 0, List.of(3), 3),
            new Phase(17, 1, List.of(3), 3),
            new Phase(50, 1, List.of(), 4));
  }

  @Test
  void aFalseAlarmIsNotPutDownToAnOldOutage() {
    RepairHistory history =
        new RepairHistory(
            4,
            List.of(new Outage(5, 3, Cause.FAILURE), new Outage(6, 3, Cause.RETURN)),
            List.of(
                call(30, 0, 1, 3, true),
                change(32, 0, 1),
                call(36, 3, 0, 3, true),
                change(38, 0, 0)));
    assertThat(rows(history))
        .containsExactly(
            tuple(Cause.FAILURE, 3, 5.0, NaN, NaN, 0),
            tuple(Cause.RETURN, 3, 6.0, NaN, NaN, 0),
            tuple(Cause.FALSE_ALARM, 3, NaN, 30.0, 32.0, 1),
            tuple(Cause.COMEBACK, 3, NaN, 36.0, 38.0, 1));
  }

  @Test
  void aRepairThatWasUndoneIsTimedFromItsNewCall() {
    RepairHistory history =
        new RepairHistory(
            4,
            List.of(new Outage(10, 3, Cause.FAILURE)),
            List.of(
                call(14, 0, 1, 3, false),
                change(16, 0, 1),
                call(40, 0, 2, 1, true),
                change(42, 0, 2),
                call(46, 0, 1, 3, false),
                change(48, 0, 1)));
    assertThat(rows(history))
        .containsExactly(
            tuple(Cause.FAILURE, 3, 10.0, 14.0, 16.0, 1),
            tuple(Cause.FALSE_ALARM, 1, NaN, 40.0, 42.0, 1),
            tuple(Cause.FAILURE, 3, NaN, 46.0, 48.0, 1));
  }

  private static Event call(int iteration, int node, int plan, int cause, boolean causeWasUp) {
    return new Event(iteration, node, plan, OptionalInt.of(cause), causeWasUp);
  }

  private static Event change(int iteration, int node, int plan) {
    return new Event(iteration, node, plan, OptionalInt.empty(), false);
  }

  private static List<Tuple> rows(RepairHistory history) {
    return history.incidents.stream()
        .map(
            each ->
                tuple(
                    each.cause,
                    each.node,
                    each.causeIteration,
                    each.firstCall,
                    each.lastChange,
                    each.followers.cardinality()))
        .toList();
  }
}
