package io.hopsim.radio;

import io.hopsim.core.Nanos;
import io.hopsim.core.Simulator;
import io.hopsim.core.Timer;
import java.util.Arrays;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * One node's account of time and energy by radio state, and its battery. Reading it changes
 * nothing: every figure is extrapolated from the last change of state.
 */
public final class EnergyLedger {
  private final Simulator simulator;
  private final double[] powers;
  private final Overheads overheads;

  /** What the battery loses per second by itself, and in all in each state. */
  private final double leak;

  private final double[] drains;
  private final @Nullable Battery battery;
  private final @Nullable HarvestSeries series;
  private final Timer weather;
  private final Runnable onFlatOrRevived;

  /** Fires when the battery is predicted to run flat or, once flat, to revive. */
  private final Timer threshold;

  private final long[] nanos;
  private final double[] charges;
  private int state;
  private long since;
  private double stored;
  private double harvest;
  private double spilled;
  private double sampling;

  /** What would have leaked, had the battery not been empty. */
  private double unleaked;

  private boolean flat;
  private OptionalLong firstDeath = OptionalLong.empty();

  EnergyLedger(
      Simulator simulator,
      double[] powers,
      Overheads overheads,
      @Nullable Battery battery,
      @Nullable HarvestSeries series,
      Runnable onFlatOrRevived) {
    this.simulator = simulator;
    this.powers = powers;
    this.battery = battery;
    this.onFlatOrRevived = onFlatOrRevived;
    this.overheads = overheads;
    leak = battery == null ? 0 : overheads.leak(battery);
    drains = Arrays.stream(powers).map(power -> power + overheads.basePower() + leak).toArray();
    drains[slot(RadioState.OFF)] = leak;
    nanos = new long[powers.length];
    charges = new double[powers.length];
    state = slot(RadioState.OFF);
    stored = battery == null ? Double.POSITIVE_INFINITY : battery.initial();
    threshold = simulator.timer(Radio.POWER_PRIORITY, () -> setFlat(!flat));
    this.series = battery == null ? null : series;
    weather = simulator.timer(Radio.POWER_PRIORITY, this::followSeries);
    harvest = battery == null ? 0 : battery.harvest();
    followSeries();
  }

  private void followSeries() {
    if (battery != null && series != null) {
      settle();
      harvest = battery.harvest() + series.powerAt(simulator.now());
      predict();
      weather.at(series.nextChange(simulator.now()));
    }
  }

  /** Returns the seconds spent in a state. */
  public double seconds(RadioState in) {
    return Nanos.toSeconds(nanos(in));
  }

  /** Returns the nanoseconds spent in a state. */
  public long nanos(RadioState in) {
    return nanosIn(slot(in));
  }

  /** Returns the energy used in a state. */
  public double consumed(RadioState in) {
    return consumedIn(slot(in));
  }

  /** Returns the energy used in all states, and by the rest of the node. */
  public double consumed() {
    double total = 0;
    for (int in = 0; in < powers.length; in++) {
      total += consumedIn(in);
    }
    return total + (baseEnergy() + sampling);
  }

  /** Returns the energy that the node's base power has used. */
  public double baseEnergy() {
    return energy(0, overheads.basePower(), simulator.now() - nanos(RadioState.OFF));
  }

  /** Returns the energy that samples have used. */
  public double sampleEnergy() {
    return sampling;
  }

  /** Returns the energy that the battery has lost by itself. */
  public double leaked() {
    return leak == 0
        ? 0
        : leak * Nanos.toSeconds(simulator.now()) - unleaked + Math.min(0, uncapped());
  }

  /** Returns the energy gathered, including any that the battery had no room for. */
  public double harvested() {
    return battery == null
        ? 0
        : battery.harvest() * Nanos.toSeconds(simulator.now())
            + (series == null ? 0 : series.energyBy(simulator.now()));
  }

  /** Returns the harvest that a full battery had no room for. */
  public double spilled() {
    return battery == null ? 0 : spilled + Math.max(0, uncapped() - battery.capacity());
  }

  /** Returns the battery's charge, which is infinite without a battery. */
  public double remaining() {
    return battery == null ? stored : Math.max(0, Math.min(battery.capacity(), uncapped()));
  }

  /** Returns when the battery first ran flat, in nanoseconds. */
  public OptionalLong firstDeath() {
    return firstDeath;
  }

  boolean isFlat() {
    return flat;
  }

  void enter(RadioState next) {
    settle();
    state = slot(next);
    predict();
  }

  /** Pays a lump sum. A node that cannot afford it browns out, and this returns false. */
  boolean pay(RadioState account, double amount) {
    if (battery == null || amount == 0) {
      charges[slot(account)] += amount;
      return true;
    }
    double paid = take(amount);
    charges[slot(account)] += paid;
    return survives(paid, amount);
  }

  /** Pays for a sample in the same way. */
  boolean payForSample() {
    if (battery == null || overheads.sample() == 0) {
      sampling += overheads.sample();
      return true;
    }
    double paid = take(overheads.sample());
    sampling += paid;
    return survives(paid, overheads.sample());
  }

  private double take(double amount) {
    settle();
    double paid = Math.min(amount, stored);
    stored -= paid;
    return paid;
  }

  private boolean survives(double paid, double due) {
    if (paid < due * (1 - 1e-9)) {
      setFlat(true);
      return false;
    }
    predict();
    return true;
  }

  private void setFlat(boolean nowFlat) {
    flat = nowFlat;
    if (flat && firstDeath.isEmpty()) {
      firstDeath = OptionalLong.of(simulator.now());
    }
    onFlatOrRevived.run();
    settle();
    predict();
  }

  private void settle() {
    if (battery != null) {
      spilled = spilled();
      unleaked -= Math.min(0, uncapped());
      stored = remaining();
    }
    nanos[state] += simulator.now() - since;
    since = simulator.now();
  }

  private void predict() {
    if (battery == null) {
      return;
    }
    double gain = harvest - drains[state];
    double distance = flat ? Math.max(0, battery.revival() - stored) : stored;
    double speed = flat ? gain : -gain;
    double delay = 1e9 * distance / speed;
    if (speed > 0 && delay < Nanos.LONGEST) {
      // Death rounds down so that charge is never overdrawn; revival always takes some time.
      threshold.after((long) delay + (flat ? 1 : 0));
    } else {
      threshold.cancel();
    }
  }

  private double uncapped() {
    return stored + (harvest - drains[state]) * Nanos.toSeconds(simulator.now() - since);
  }

  private long nanosIn(int in) {
    return nanos[in] + (in == state ? simulator.now() - since : 0);
  }

  private double consumedIn(int in) {
    return energy(charges[in], powers[in], nanosIn(in));
  }

  /** Returns the energy of some lump sums and of a time at some power. */
  static double energy(double charges, double power, long nanos) {
    return power == 0 ? charges : charges + power * Nanos.toSeconds(nanos);
  }

  @SuppressWarnings("EnumOrdinal") // Arrays keep the per-frame accounting free of boxing.
  private static int slot(RadioState state) {
    return state.ordinal();
  }
}
