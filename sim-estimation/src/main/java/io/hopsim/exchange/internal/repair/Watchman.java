package io.hopsim.exchange.internal.repair;

import io.hopsim.firmware.Duty;
import io.hopsim.firmware.Repairs;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Counts the rounds for which each neighbour that a node relies on has been silent. A silence first
 * raises doubt, in which the node asks around. A neighbour that is merely short of something to
 * relay answers. One that does not is given up.
 */
final class Watchman {
  /** A false alarm doubles the patience with a neighbour, up to this factor. */
  private static final int MOST_STRETCH = 16;

  /** By neighbour, where false alarms have shown its losses to come in long bursts. */
  private final Map<Integer, Integer> stretches = new HashMap<>();

  private List<Repairs.Watch> watches = List.of();
  private int[] silences = {};
  private boolean[] heard = {};

  /** The neighbour that this node last gave up, and whether that has proved a false alarm. */
  private int accused = Duty.NOBODY;

  private boolean wronglyAccused;

  /** Starts afresh, with the watches of a plan. */
  void watch(List<Repairs.Watch> others) {
    watches = others;
    silences = new int[others.size()];
    heard = new boolean[others.size()];
  }

  void heard(int neighbour) {
    for (int i = 0; i < heard.length; i++) {
      if (watches.get(i).neighbour() == neighbour) {
        heard[i] = true;
        forgive(neighbour);
      }
    }
  }

  /**
   * A link that works again after a false alarm had a bad spell. One that has faded stays silent.
   */
  private void forgive(int neighbour) {
    if (neighbour == accused && wronglyAccused) {
      stretches.put(neighbour, Math.min(MOST_STRETCH, 2 * stretch(neighbour)));
      accused = Duty.NOBODY;
    }
  }

  /** The network has taken a node back. */
  void comeback(boolean falseAlarm) {
    wronglyAccused = falseAlarm;
  }

  /**
   * Ends a round, and returns the watch on a neighbour that is to be given up.
   *
   * @param inTouch whether any frame at all arrived. If not, the fault may well be this node's own.
   */
  Optional<Repairs.Watch> endRound(boolean inTouch) {
    Repairs.Watch lost = null;
    for (int i = 0; i < silences.length; i++) {
      Repairs.Watch watch = watches.get(i);
      if (heard[i]) {
        silences[i] = 0;
      } else if (silences[i] < limit(watch) && (inTouch || silences[i] < doubt(watch))) {
        silences[i]++;
      }
      heard[i] = false;
      if (silences[i] >= limit(watch) && lost == null) {
        lost = watch;
      }
    }
    if (lost != null) {
      accused = lost.neighbour();
      wronglyAccused = false;
    }
    return Optional.ofNullable(lost);
  }

  /** Returns whether some neighbour's silence calls for asking around. */
  boolean isInDoubt() {
    for (int i = 0; i < silences.length; i++) {
      if (silences[i] >= doubt(watches.get(i)) && silences[i] < limit(watches.get(i))) {
        return true;
      }
    }
    return false;
  }

  private int doubt(Repairs.Watch watch) {
    return watch.doubt() * stretch(watch.neighbour());
  }

  private int limit(Repairs.Watch watch) {
    return (watch.doubt() + watch.patience()) * stretch(watch.neighbour());
  }

  private int stretch(int neighbour) {
    return stretches.isEmpty() ? 1 : stretches.getOrDefault(neighbour, 1);
  }
}
