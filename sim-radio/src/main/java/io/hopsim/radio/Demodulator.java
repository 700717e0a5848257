package io.hopsim.radio;

import org.jspecify.annotations.Nullable;

/**
 * One receiver on a shared medium. It locks onto the first frame that it can, and decodes that
 * against whatever else is on the air, stretch by stretch.
 */
final class Demodulator {
  private Coverage.@Nullable Path locked;
  private int signals;
  private double onAir;
  private double peak;
  private long stretchStart;
  private double logSurvival;
  private long lastStart = -1;
  private boolean busyBeforeLastStart;

  /** Returns whether the receiver locks onto this signal. */
  boolean signalStarts(Coverage.Path path, long now, boolean listening) {
    endStretch(now);
    busyBeforeLastStart = sensedBusy(now);
    lastStart = now;
    boolean locks =
        listening
            && locked == null
            && path.isAudible()
            && path.milliwatts() > Ieee802154.MIN_LOCK_SINR * (onAir + path.floors().noise());
    if (locks) {
      locked = path;
      logSurvival = 0;
    }
    signals++;
    onAir += path.milliwatts();
    peak = Math.max(peak, onAir);
    return locks;
  }

  /** Returns whether this was the frame being received, whose fate {@link #survival} then gives. */
  @SuppressWarnings("ReferenceEquality") // Paths from different senders can be equal.
  boolean signalEnds(Coverage.Path path, long now) {
    endStretch(now);
    // Starting again from zero stops rounding errors from piling up in a long run.
    onAir = --signals == 0 ? 0 : onAir - path.milliwatts();
    boolean wasLocked = locked == path;
    if (wasLocked) {
      locked = null;
    }
    return wasLocked;
  }

  double survival() {
    return logSurvival == 0 ? 1 : Math.exp(logSurvival);
  }

  boolean isLocked() {
    return locked != null;
  }

  /** Abandons the frame being received, and returns whether there was one. */
  boolean unlock() {
    boolean wasLocked = locked != null;
    locked = null;
    return wasLocked;
  }

  void startSensing() {
    peak = 0;
  }

  boolean sensedBusy(long now) {
    // A signal that leaves its sender at this very instant has not got here yet.
    if (now == lastStart) {
      return busyBeforeLastStart;
    }
    return locked != null || Math.max(peak, onAir) >= Ieee802154.CCA_THRESHOLD_MW;
  }

  private void endStretch(long now) {
    if (locked != null
        && (signals > 1 || locked.milliwatts() < Ieee802154.CLEAN_SINR * locked.floors().noise())) {
      double interference = Math.max(0, onAir - locked.milliwatts());
      logSurvival +=
          Ieee802154.logSurvival(
              locked.milliwatts() / (interference + locked.floors().noise()), now - stretchStart);
    }
    stretchStart = now;
  }
}
