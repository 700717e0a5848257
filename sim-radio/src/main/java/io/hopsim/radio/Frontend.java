package io.hopsim.radio;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;

/** The receiving half of one node's radio: its channel, and the frame that it is locked onto. */
final class Frontend<P> {
  /** The fate of a signal that this node never started to receive. */
  static final double UNHEARD = -1;

  private final Transceiver<P> owner;
  private final boolean sharedMedium;
  private final UniformRandomProvider random;
  private final Map<Integer, Demodulator> demodulators = new HashMap<>();
  private int channel = Ieee802154.FIRST_CHANNEL;
  private Demodulator demodulator = new Demodulator();
  private long listeningSince;

  Frontend(Radio<P> radio, Transceiver<P> owner) {
    this.owner = owner;
    sharedMedium = radio.sharedMedium;
    random = radio.streams.apply(owner.node(), "reception");
    demodulators.put(channel, demodulator);
  }

  int channel() {
    return channel;
  }

  /** Moves to a channel, which loses any frame being received. */
  void tune(int next) {
    if (next != channel) {
      restart();
      abandon();
      demodulator = demodulator(next);
      channel = next;
    }
  }

  /** Hears nothing of the frames that are on the air by now. */
  void restart() {
    listeningSince = owner.now();
  }

  /** Gives up the frame being received, if there is one, and goes back to rest. */
  void abandon() {
    if (demodulator.unlock()) {
      owner.ledger.enter(owner.resting());
    }
  }

  /** As {@link #abandon}, for a caller that sets the next state itself. */
  void unlock() {
    demodulator.unlock();
  }

  boolean isLocked() {
    return demodulator.isLocked();
  }

  void startSensing() {
    demodulator.startSensing();
  }

  boolean sensedBusy() {
    return demodulator.sensedBusy(owner.now());
  }

  boolean isListeningOn(int on) {
    return on == channel && owner.isListening();
  }

  /** Returns true with some chance. A certainty takes no draw. */
  boolean draws(double chance) {
    return chance == 1 || random.nextDouble() < chance;
  }

  /** A signal reaches this node on a shared medium. One that is not noticed still interferes. */
  void signalStarts(Coverage.Path path, int on, boolean noticed) {
    if (demodulator(on).signalStarts(path, owner.now(), noticed && isListeningOn(on))) {
      owner.startReception();
    }
  }

  /** Returns the chance that noise and interference have spared a frame, or {@link #UNHEARD}. */
  double signalEnds(Coverage.Path path, int on, long airtime) {
    if (!sharedMedium) {
      boolean heard =
          owner.isUp()
              && on == channel
              && owner.resting() == RadioState.LISTEN
              && path.linked()
              && owner.now() - listeningSince >= airtime;
      return heard ? path.survival(airtime) : UNHEARD;
    }
    if (!demodulator(on).signalEnds(path, owner.now())) {
      return UNHEARD;
    }
    owner.ledger.enter(owner.resting());
    return demodulator.survival();
  }

  /** Each channel's signals are followed, so that a radio which tunes in finds them on the air. */
  private Demodulator demodulator(int of) {
    return of == channel ? demodulator : demodulators.computeIfAbsent(of, any -> new Demodulator());
  }
}
