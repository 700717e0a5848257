package io.hopsim.radio;

import io.hopsim.core.Timer;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.LongUnaryOperator;
import java.util.function.ObjLongConsumer;

/** Goes through some TSCH duties again and again, and calls for each when it is time to wake. */
final class CellWalk {
  private final LongSupplier now;
  private final LongUnaryOperator firstSlot;
  private final ObjLongConsumer<SlotDuty> action;
  private final Timer timer;
  private List<SlotDuty> duties;
  private long turn;
  private int place;

  /**
   * Prepares a walk, which {@link #resume} starts.
   *
   * @param firstSlot gives the slot at which a turn begins
   * @param action takes a duty and its turn
   */
  CellWalk(
      LongSupplier now,
      Function<Runnable, Timer> timers,
      List<SlotDuty> duties,
      LongUnaryOperator firstSlot,
      ObjLongConsumer<SlotDuty> action) {
    this.now = now;
    this.duties = duties;
    this.firstSlot = firstSlot;
    this.action = action;
    timer = timers.apply(this::step);
  }

  /** Takes other duties, from the start of a turn. */
  void change(List<SlotDuty> others, long fromTurn) {
    timer.cancel();
    duties = others;
    turn = fromTurn;
    place = 0;
  }

  /** Skips the duties that have passed, and waits for the next. */
  void resume() {
    if (duties.isEmpty()) {
      return;
    }
    while (wakingTime() < now.getAsLong()) {
      advance();
    }
    timer.at(wakingTime());
  }

  private void step() {
    action.accept(duties.get(place), turn);
    advance();
    timer.at(wakingTime());
  }

  private void advance() {
    if (++place == duties.size()) {
      place = 0;
      turn++;
    }
  }

  private long wakingTime() {
    SlotDuty next = duties.get(place);
    return (firstSlot.applyAsLong(turn) + next.slot()) * Timeslot.LENGTH
        + next.readyAt()
        - TdmaSchedule.WAKE_UP;
  }
}
