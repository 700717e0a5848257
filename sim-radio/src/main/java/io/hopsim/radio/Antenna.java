package io.hopsim.radio;

import io.hopsim.core.Nanos;
import io.hopsim.core.Timer;
import io.hopsim.lanes.internal.LaneSet;
import java.util.Arrays;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Puts one node's frames on the air, one at a time, and finds out who decodes them. */
final class Antenna<P> {
  /** Where its signal goes, and the radio at the end of each path. */
  final Coverage.Path[] paths;

  final Transceiver<P>[] listeners;

  /** By path, whether the last frame was decoded. */
  final boolean[] decoded;

  private final Radio<P> radio;
  private final Transceiver<P> owner;
  private final @Nullable Bursts bursts;
  private final Timer end;
  private @Nullable Emission<P> last;
  private boolean onAir;
  private int channel;
  private long endsAt;
  private long lastEnd = -Nanos.LONGEST;

  Antenna(Radio<P> radio, Transceiver<P> owner) {
    this.radio = radio;
    this.owner = owner;
    paths = radio.model.coverage().paths(owner.node());
    listeners = newArray(paths.length);
    decoded = new boolean[paths.length];
    long burstNanos = radio.model.coverage().burstNanos();
    bursts =
        burstNanos == 0 ? null : bursts(burstNanos, radio.streams.apply(owner.node(), "bursts"));
    end = radio.simulator.timer(Radio.AIR_PRIORITY, () -> end(true));
  }

  private Bursts bursts(long meanNanos, UniformRandomProvider random) {
    Bursts.Luck luck =
        (chance, lanes) -> !lanes.isEmpty() && random.nextDouble() < chance ? lanes : LaneSet.NONE;
    return new Bursts(paths.length, LaneSet.first(1), meanNanos, luck);
  }

  @SuppressWarnings("unchecked") // The array never leaves this package.
  private static <P> Transceiver<P>[] newArray(int length) {
    return (Transceiver<P>[]) new Transceiver<?>[length];
  }

  /** Looks up the listeners, once all radios exist. */
  void connect() {
    Arrays.setAll(listeners, i -> radio.node(paths[i].to()));
  }

  boolean isOnAir() {
    return onAir;
  }

  long sinceEnd() {
    return owner.now() - lastEnd;
  }

  long untilEnd() {
    return endsAt - owner.now();
  }

  /** Returns whether the last frame was decoded by a node, over a link. */
  boolean reached(int node) {
    for (int i = 0; i < paths.length; i++) {
      if (paths[i].to() == node) {
        return decoded[i] && paths[i].linked();
      }
    }
    return false;
  }

  /** Starts a frame, unless paying for it runs the battery flat. */
  boolean start(Emission<P> emission) {
    Tariff tariff = emission.tariff();
    if (!owner.ledger.pay(
        RadioState.TRANSMIT, tariff.transmitCharges[owner.node()] / tariff.fragments())) {
      return false;
    }
    last = emission;
    onAir = true;
    channel = owner.frontend.channel();
    radio.reportFrame(RadioEvent.Kind.SEND, owner.node(), this);
    owner.ledger.enter(RadioState.TRANSMIT);
    endsAt = owner.now() + tariff.airtimes[emission.fragment()];
    end.at(endsAt);
    if (radio.sharedMedium) {
      owner.frontend.unlock();
      for (int i = 0; i < paths.length; i++) {
        Frontend<P> frontend = listeners[i].frontend;

        boolean noticed =
            !isLostAtStart(emission)
                || (frontend.isListeningOn(channel) && frontend.draws(delivery(i)));
        frontend.signalStarts(paths[i], channel, noticed);
      }
    }
    return true;
  }

  /** A TSCH receiver never sees the start of a lost frame, so it waits as in an empty cell. */
  private boolean isLostAtStart(Emission<P> emission) {
    return radio.timeSlotted || emission.isOnlyNoticed();
  }

  /** The node has gone down. */
  void stop() {
    if (onAir) {
      end.cancel();
      end(false);
    }
  }

  private void end(boolean complete) {
    Emission<P> emission = Objects.requireNonNull(last);
    onAir = false;
    lastEnd = owner.now();
    owner.endTransmission();
    radio.reportFrame(RadioEvent.Kind.SENT, owner.node(), this);
    long airtime = emission.tariff().airtimes[emission.fragment()];
    double charge = emission.tariff().receiveCharges[emission.fragment()];
    // The signal leaves the air everywhere before any receiver can answer it.
    for (int i = 0; i < paths.length; i++) {
      Frontend<P> frontend = listeners[i].frontend;
      double delivery = isLostAtStart(emission) ? 1 : delivery(i);
      double survival = frontend.signalEnds(paths[i], channel, airtime);
      decoded[i] =
          survival != Frontend.UNHEARD
              && emission.concerns(paths[i].to())
              && (charge == 0 || listeners[i].ledger.pay(RadioState.RECEIVE, charge))
              && complete
              && frontend.draws(delivery * survival);
    }
    emission.ended(complete);
  }

  /** A link in bursts delivers all in a good spell and nothing in a bad one, not its mean. */
  private double delivery(int path) {
    double delivery = paths[path].deliveryOn(channel, owner.now());
    if (bursts == null || !Bursts.affects(delivery)) {
      return delivery;
    }
    LaneSet good = bursts.goodIn(LaneSet.first(1), path, delivery, owner.now());
    return good.isEmpty() ? 0 : Bursts.inGoodSpell(delivery);
  }

  /** Describes what has become of the last frame at some node. */
  RadioEvent<P> event(RadioEvent.Kind kind, int node) {
    Emission<P> emission = Objects.requireNonNull(last);
    return new RadioEvent<>(
        owner.now(),
        kind,
        node,
        owner.node(),
        emission.payload(),
        emission.fragment(),
        emission.header(channel));
  }
}
