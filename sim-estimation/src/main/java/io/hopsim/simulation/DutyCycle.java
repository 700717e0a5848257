package io.hopsim.simulation;

import io.hopsim.core.Timer;
import io.hopsim.firmware.Rounds;
import io.hopsim.radio.MacProtocol;
import io.hopsim.radio.Radio;
import io.hopsim.radio.RadioState;
import io.hopsim.radio.TdmaSchedule;

/** Puts one node's radio to sleep when it has nothing to hear, if the MAC does not. */
final class DutyCycle {
  private final Radio<?> radio;
  private final int node;
  private final Rounds rounds;
  private final long period;
  private final long awake;
  private final boolean cycles;
  private final Timer waking;
  private final Timer retiring;

  /** Takes the node's own iteration, in true nanoseconds. */
  DutyCycle(Batch batch, int node, long period) {
    this.node = node;
    this.period = period;
    radio = batch.radio;
    rounds = batch.setup.workload().firmware().rounds();
    MacProtocol mac = batch.setup.mac();
    awake = mac.awake().orElse(period);
    waking = batch.simulator.timer(Batch.TIME_OUT, () -> radio.rest(node, RadioState.IDLE));
    retiring = batch.simulator.timer(Batch.TIME_OUT, this::retire);
    boolean alone = batch.setup.sleepsThroughout(node);
    cycles = !mac.schedulesSleep() && !alone && (rounds.every() > 1 || mac.awake().isPresent());
    if (!mac.schedulesSleep() && alone) {
      radio.rest(node, RadioState.SLEEP);
    }
  }

  /** Sets the radio's state for an iteration that starts now. */
  void begin(int iteration) {
    if (!cycles) {
      return;
    }
    boolean isRound = rounds.isRound(iteration);
    radio.rest(node, isRound ? RadioState.LISTEN : RadioState.SLEEP);
    long listens = isRound ? awake : 0;
    if (isRound && listens < period) {
      retiring.after(listens);
    }
    if (listens < period && rounds.isRound(iteration + 1)) {
      waking.after(Math.max(listens, period - TdmaSchedule.WAKE_UP));
    }
  }

  private void retire() {
    radio.withdraw(node);
    radio.rest(node, RadioState.SLEEP);
  }
}
