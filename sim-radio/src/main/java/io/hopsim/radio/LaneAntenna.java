package io.hopsim.radio;

import io.hopsim.lanes.internal.LaneSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Puts one node's frames on the air, one at a time in each lane, and finds out who decodes them.
 */
final class LaneAntenna<P> {
  /** The states in which a radio without slots can rest, while one of its frames runs on. */
  private static final RadioState[] RESTING = {
    RadioState.LISTEN, RadioState.IDLE, RadioState.SLEEP
  };

  final Coverage.Path[] paths;

  private final LaneRadio<P> radio;
  private final LaneTransceiver<P> owner;
  private final boolean sharedMedium;
  private final @Nullable Bursts bursts;

  private final List<Airing<P>> onAir = new ArrayList<>();
  private final LaneSet[] decoded;

  /** Slots keep frames apart, so each meets a listener's demodulator alone. */
  private final Demodulator demodulator = new Demodulator();

  /** The idle radio's nanoseconds in each resting state, when the account was last settled. */
  private final long[] rested = new long[RESTING.length];

  private long settledAt;

  LaneAntenna(LaneRadio<P> radio, LaneTransceiver<P> owner) {
    this.radio = radio;
    this.owner = owner;
    paths = owner.idle.antenna.paths;
    decoded = new LaneSet[paths.length];
    sharedMedium = radio.idle.sharedMedium;
    long burstNanos = radio.idle.model.coverage().burstNanos();
    bursts =
        burstNanos == 0
            ? null
            : new Bursts(
                paths.length,
                radio.everyLane,
                burstNanos,
                radio.streams.apply(owner.node(), "bursts")::tosses);
  }

  List<Airing<P>> onAir() {
    return onAir;
  }

  /**
   * Starts a frame in some lanes.
   *
   * @param awake on a shared medium, gives the lanes in which a node listens on the channel
   */
  void start(LaneEmission emission, LaneSet lanes, int channel, IntFunction<LaneSet> awake) {
    Tariff tariff = emission.tariff();
    owner.ledger.payForSending(tariff.transmitCharges[owner.node()] / tariff.fragments(), lanes);
    long endsAt = radio.simulator.now() + emission.airtime();
    settle();
    LaneSet apart = sharedMedium ? lanes : radio.air.join(emission, endsAt, lanes);
    if (apart.isEmpty()) {
      return;
    }
    Airing<P> airing = new Airing<>(this, emission, apart, endsAt, channel);
    onAir.add(airing);
    radio.air.add(airing);
    if (sharedMedium) {
      emission.addSending(radio.mac, owner.ledger.change);
      owner.ledger.book(lanes);
      airing.locked = new LaneSet[paths.length];
      for (int path = 0; path < paths.length; path++) {
        airing.locked[path] = lock(airing, path, awake.apply(paths[path].to()));
      }
    }
  }

  /** Returns the lanes in which a path's listener locks onto a frame, and books its time. */
  private LaneSet lock(Airing<P> airing, int path, LaneSet awake) {
    LaneSet noticed = airing.lanes.and(awake);
    if (radio.idle.timeSlotted && !noticed.isEmpty()) {
      noticed = arrives(airing, path, noticed, noticed, 1);
    }
    if (noticed.isEmpty() || survivalAlone(path, airing.emission.airtime()) == Frontend.UNHEARD) {
      return LaneSet.NONE;
    }
    LaneLedger listener = radio.node(paths[path].to()).ledger;
    airing.emission.addHearing(radio.mac, paths[path].to(), listener.change);
    listener.book(noticed);
    return noticed;
  }

  private double survivalAlone(int path, long airtime) {
    demodulator.signalStarts(paths[path], 0, true);
    return demodulator.signalEnds(paths[path], airtime) ? demodulator.survival() : Frontend.UNHEARD;
  }

  /**
   * Without slots, books the time that frames have been on the air in place of whatever the idle
   * radio did. A frame can outlast its round, and so run into sleep.
   */
  void settle() {
    if (sharedMedium || settledAt == radio.simulator.now()) {
      return;
    }
    settledAt = radio.simulator.now();
    LaneSet sending = LaneSet.NONE;
    for (Airing<P> airing : onAir) {
      sending = sending.or(airing.lanes);
    }
    for (int state = 0; state < RESTING.length; state++) {
      long nanos = owner.idle.ledger.nanos(RESTING[state]);
      owner.ledger.change.move(
          RESTING[state], RadioState.TRANSMIT, (double) (nanos - rested[state]));
      rested[state] = nanos;
    }
    owner.ledger.book(sending);
  }

  /** The node has gone down, which cuts its frames short. */
  void stop() {
    settle();
    for (Airing<P> airing : onAir) {
      decode(airing, false);
    }
    onAir.clear();
  }

  /** A frame's time is up, unless it has been cut short. */
  void end(Airing<P> airing) {
    settle();
    if (onAir.remove(airing)) {
      decode(airing, true);
      airing.emission.ended(airing.lanes, airing.channel, decoded);
    }
  }

  private void decode(Airing<P> airing, boolean complete) {
    LaneEmission emission = airing.emission;
    long airtime = emission.airtime();
    double charge = emission.tariff().receiveCharges[emission.fragment()];
    for (int path = 0; path < paths.length; path++) {
      LaneTransceiver<P> listener = radio.node(paths[path].to());
      LaneSet heard = airing.locked == null ? airing.lanes : airing.locked[path];
      double survival =
          sharedMedium
              ? survivalAlone(path, airtime)
              : listener.idle.frontend.signalEnds(paths[path], airing.channel, airtime);
      if (survival == Frontend.UNHEARD || !emission.concerns(listener.node())) {
        heard = LaneSet.NONE;
      }
      listener.ledger.payForHearing(charge, heard);
      heard = complete ? heard : LaneSet.NONE;
      // TSCH has drawn the link's loss at the start.
      decoded[path] =
          radio.idle.timeSlotted
              ? listener.draws(survival, heard)
              : arrives(airing, path, airing.lanes, heard, survival);
    }
  }

  /**
   * Returns those of the lanes that hear a frame in which both the link and the noise spare it.
   *
   * @param watched the lanes in which the link's spell moves on
   */
  private LaneSet arrives(
      Airing<P> airing, int path, LaneSet watched, LaneSet heard, double survival) {
    long now = radio.simulator.now();
    LaneTransceiver<P> listener = radio.node(paths[path].to());
    double delivery = paths[path].deliveryOn(airing.channel, now);
    if (bursts == null || !Bursts.affects(delivery)) {
      return listener.draws(delivery * survival, heard);
    }
    LaneSet good = bursts.goodIn(watched, path, delivery, now);
    listener.draws(0, heard.without(good)); // A certain loss takes a draw in one lane, too.
    return listener.draws(Bursts.inGoodSpell(delivery) * survival, heard.and(good));
  }
}
