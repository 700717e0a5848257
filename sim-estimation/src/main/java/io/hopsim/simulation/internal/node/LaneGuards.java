package io.hopsim.simulation.internal.node;

import io.hopsim.lanes.internal.LaneSet;
import io.hopsim.lanes.internal.LanesDivergeException;
import io.hopsim.radio.Frame;
import io.hopsim.radio.RadioModel;
import java.util.ArrayList;
import java.util.List;

/** One node's {@link BudgetGuard} in each lane. Lanes that have spent alike share one. */
public final class LaneGuards {
  /** The lanes in which a frame may go, and how often it may go on the air. */
  public record Admission(LaneSet lanes, int attempts) {}

  private static final class Cohort {
    final BudgetGuard guard;
    LaneSet lanes;

    Cohort(BudgetGuard guard, LaneSet lanes) {
      this.guard = guard;
      this.lanes = lanes;
    }
  }

  private final LaneSet everyLane;
  private final List<Cohort> cohorts = new ArrayList<>(1);

  public LaneGuards(RadioModel radio, int node, LaneSet everyLane) {
    this.everyLane = everyLane;
    cohorts.add(new Cohort(new BudgetGuard(radio, node), everyLane));
  }

  /** Returns one guard for all lanes, with which to open or close a round. */
  public BudgetGuard reunited() {
    while (cohorts.size() > 1) {
      cohorts.remove(cohorts.size() - 1);
    }
    cohorts.get(0).lanes = everyLane;
    return cohorts.get(0).guard;
  }

  /** Returns how many more broadcasts the lane that has most may send. */
  public int left() {
    int most = 0;
    for (Cohort cohort : cohorts) {
      most = Math.max(most, cohort.guard.left());
    }
    return most;
  }

  /** Counts a frame in those of some lanes that can afford it. */
  public Admission admit(Frame<?> frame, int tableFrames, LaneSet lanes) {
    LaneSet admitted = LaneSet.NONE;
    int attempts = 0;
    for (int place = cohorts.size() - 1; place >= 0; place--) {
      LaneSet asking = lanes.and(cohorts.get(place).lanes);
      if (asking.isEmpty()) {
        continue;
      }
      BudgetGuard guard = splitOff(cohorts.get(place), asking);
      if (guard.admits(frame)) {
        int most = guard.attempts(frame, tableFrames);
        if (!admitted.isEmpty() && most != attempts) {
          throw new LanesDivergeException("budgets leave lanes different numbers of retries");
        }
        attempts = most;
        admitted = admitted.or(asking);
      }
    }
    mergeEquals();
    return new Admission(admitted, attempts);
  }

  /** Returns a guard that counts for some of a cohort's lanes alone, where counts matter. */
  private BudgetGuard splitOff(Cohort cohort, LaneSet lanes) {
    if (lanes.equals(cohort.lanes) || cohort.guard.isUnlimited()) {
      return cohort.guard;
    }
    cohort.lanes = cohort.lanes.without(lanes);
    Cohort part = new Cohort(cohort.guard.copy(), lanes);
    cohorts.add(part);
    return part.guard;
  }

  private void mergeEquals() {
    for (int later = cohorts.size() - 1; later > 0; later--) {
      for (int earlier = 0; earlier < later; earlier++) {
        Cohort kept = cohorts.get(earlier);
        if (kept.guard.hasSpentLike(cohorts.get(later).guard)) {
          kept.lanes = kept.lanes.or(cohorts.remove(later).lanes);
          break;
        }
      }
    }
  }
}
