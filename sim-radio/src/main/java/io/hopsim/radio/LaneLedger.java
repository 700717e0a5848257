package io.hopsim.radio;

import io.hopsim.lanes.internal.LaneSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One node's account in many trials at once: that of its idle radio, and what each lane's frames
 * change. It gives each trial what an {@link EnergyLedger} would, bit for bit. No part of the API.
 */
@SuppressWarnings("EnumOrdinal") // Arrays keep the booking of each frame free of boxing.
public final class LaneLedger {
  private static final RadioState[] STATES = RadioState.values();

  /** Where a change of times is drawn up, until {@link #book} takes it. */
  final Timesheet change = new Timesheet(0);

  private final RadioModel model;
  private final int node;
  private final int width;
  private final EnergyLedger idle;

  /** By state, the nanoseconds that all lanes have gained on the idle radio. */
  private final long[] commonNanos = new long[STATES.length];

  /** By state, those that each lane has gained besides; null while there are none. */
  private final long[] @Nullable [] nanos = new long[STATES.length][];

  /** By state and lane. */
  private final double[] @Nullable [] charges = new double[STATES.length][];

  LaneLedger(Radio<?> idleRadio, int node, int width) {
    this.node = node;
    this.width = width;
    model = idleRadio.model;
    idle = idleRadio.ledger(node);
  }

  /** Books the {@link #change} in some lanes, and clears it. */
  void book(LaneSet lanes) {
    // Where most lanes have it, it is quicker to give it to all and take it back from the others.
    boolean mostHaveIt = 2 * lanes.size() > width;
    LaneSet exceptions = mostHaveIt ? LaneSet.first(width).without(lanes) : lanes;
    for (RadioState state : STATES) {
      long amount = (long) change.nanos(state);
      commonNanos[state.ordinal()] += mostHaveIt ? amount : 0;
      if (amount != 0 && !exceptions.isEmpty()) {
        if (nanos[state.ordinal()] == null) {
          nanos[state.ordinal()] = new long[width];
        }
        exceptions.add(nanos[state.ordinal()], mostHaveIt ? -amount : amount);
      }
    }
    change.clear();
  }

  void payForSending(double charge, LaneSet lanes) {
    pay(RadioState.TRANSMIT, charge, lanes);
  }

  void payForHearing(double charge, LaneSet lanes) {
    pay(RadioState.RECEIVE, charge, lanes);
  }

  private void pay(RadioState account, double charge, LaneSet lanes) {
    if (charge != 0) {
      if (charges[account.ordinal()] == null) {
        charges[account.ordinal()] = new double[width];
      }
      lanes.add(charges[account.ordinal()], charge);
    }
  }

  /** Returns the nanoseconds that one lane has spent in a state. */
  public long nanos(RadioState state, int lane) {
    long[] own = nanos[state.ordinal()];
    return idle.nanos(state) + commonNanos[state.ordinal()] + (own == null ? 0 : own[lane]);
  }

  /** Returns the energy that one lane has used in a state. */
  public double consumed(RadioState state, int lane) {
    double[] paid = charges[state.ordinal()];
    return EnergyLedger.energy(
        paid == null ? 0 : paid[lane], model.power(node, state), nanos(state, lane));
  }

  /** Writes the energy that each lane has used so far. */
  public void consumed(double[] byLane) {
    Arrays.fill(byLane, 0);
    for (RadioState state : STATES) {
      addConsumed(state, byLane);
    }
    double overheads = idle.baseEnergy() + idle.sampleEnergy();
    for (int lane = 0; lane < byLane.length && overheads != 0; lane++) {
      byLane[lane] += overheads;
    }
  }

  /** As {@link #consumed(RadioState, int)} for each lane, with all else taken out of the loop. */
  private void addConsumed(RadioState state, double[] byLane) {
    double power = model.power(node, state);
    double[] paid = charges[state.ordinal()];
    long[] own = nanos[state.ordinal()];
    if (power == 0 && paid == null) {
      return;
    }
    long common = idle.nanos(state) + commonNanos[state.ordinal()];
    for (int lane = 0; lane < byLane.length; lane++) {
      byLane[lane] +=
          EnergyLedger.energy(
              paid == null ? 0 : paid[lane], power, common + (own == null ? 0 : own[lane]));
    }
  }
}
