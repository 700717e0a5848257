package io.hopsim.radio;

import java.util.Arrays;
import java.util.List;

/**
 * One node's account in many trials at once, where its radio runs idle and each trial's frames are
 * booked on top. It gives each trial what an {@link EnergyLedger} would, bit for bit.
 */
public final class LaneLedger {
  private static final List<RadioState> STATES = List.of(RadioState.values());

  private final RadioModel model;
  private final int node;
  private final EnergyLedger idle;
  private final boolean sharedMedium;
  private final boolean drawsPower;

  /** By lane. Nanoseconds are whole numbers, which doubles hold exactly for 100 days on the air. */
  private final double[] frames;

  /** The time spent sending, beyond that of as many frames of the usual size. */
  private final double[] unusualNanos;

  private final double[] sendingCharges;
  private final double[] hearingNanos;
  private final double[] hearingCharges;

  /** Starts an account for a node whose radio carries no frames. */
  public LaneLedger(Radio<?> radio, int node, int lanes) {
    this.node = node;
    model = radio.model;
    idle = radio.ledger(node);
    sharedMedium = radio.sharedMedium;
    drawsPower = !model.drawsNoPower();
    frames = new double[lanes];
    unusualNanos = new double[lanes];
    sendingCharges = new double[lanes];
    hearingNanos = new double[lanes];
    hearingCharges = new double[lanes];
  }

  /** Books a frame of one fragment that this node sends in the lanes that are 1. */
  public void sends(Frame<?> frame, double[] lanes) {
    Tariff tariff = model.tariff(frame.kind(), frame.payloadBytes());
    add(frames, 1, lanes);
    add(unusualNanos, (double) (tariff.airtime - model.airtime()), lanes);
    add(sendingCharges, tariff.transmitCharges[node], lanes);
  }

  /** Books one that it listens to, whether or not it arrives. */
  public void hears(Frame<?> frame, double[] lanes) {
    Tariff tariff = model.tariff(frame.kind(), frame.payloadBytes());
    add(hearingNanos, sharedMedium ? (double) tariff.airtime : 0, lanes);
    add(hearingCharges, tariff.receiveCharges[0], lanes);
  }

  private static void add(double[] sums, double amount, double[] lanes) {
    if (amount != 0) {
      for (int lane = 0; lane < sums.length; lane++) {
        sums[lane] += amount * lanes[lane];
      }
    }
  }

  /** Returns the frames sent, over all lanes. */
  public double broadcasts() {
    return Arrays.stream(frames).sum();
  }

  /** Returns the nanoseconds that one lane has spent in a state. */
  public long nanos(RadioState state, int lane) {
    long sending = Math.round(frames[lane]) * model.airtime() + Math.round(unusualNanos[lane]);
    long hearing = (long) hearingNanos[lane];
    // A radio with nothing to send idles through its slot, or else it listens.
    RadioState unused = sharedMedium ? RadioState.IDLE : RadioState.LISTEN;
    long nanos = idle.nanos(state) - (state == unused ? sending : 0);
    return switch (state) {
      case TRANSMIT -> nanos + sending;
      case RECEIVE -> nanos + hearing;
      case LISTEN -> nanos - hearing;
      default -> nanos;
    };
  }

  /** Returns the energy that one lane has used in a state. */
  public double consumed(RadioState state, int lane) {
    double charges =
        switch (state) {
          case TRANSMIT -> sendingCharges[lane];
          case RECEIVE -> hearingCharges[lane];
          default -> 0;
        };
    return EnergyLedger.energy(charges, model.power(node, state), nanos(state, lane));
  }

  /** Adds each lane's energy so far to its total. */
  public void addConsumed(double[] totals) {
    double overheads = idle.baseEnergy() + idle.sampleEnergy();
    if (!drawsPower) {
      for (int lane = 0; lane < totals.length; lane++) {
        totals[lane] += sendingCharges[lane] + hearingCharges[lane] + overheads;
      }
      return;
    }
    for (int lane = 0; lane < totals.length; lane++) {
      double sum = 0;
      for (RadioState state : STATES) {
        sum += consumed(state, lane);
      }
      totals[lane] += sum + overheads;
    }
  }
}
