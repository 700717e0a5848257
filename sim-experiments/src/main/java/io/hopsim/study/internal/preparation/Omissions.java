package io.hopsim.study.internal.preparation;

import io.hopsim.agent.Departure;
import io.hopsim.scenario.internal.plan.Planning;
import io.hopsim.simulation.Simulation;
import java.util.ArrayList;
import java.util.List;

/** What a case has that the planner's theory of its MSD left out. */
public final class Omissions {
  private Omissions() {}

  /** Returns nothing unless the plan rests on that theory. */
  public static List<String> of(PreparedCase prepared, boolean framesWereLate, boolean ranFlat) {
    List<String> omitted = new ArrayList<>();
    if (prepared.setup().planning().filter(Planning::judgesMsd).isEmpty()) {
      return omitted;
    }
    Simulation simulation = prepared.simulation();
    if (!simulation.timing().hasCommonClock()) {
      omitted.add("the nodes' own clocks");
    }
    addNodes(prepared, omitted);
    if (framesWereLate || CaseTheory.missesDeadlines(prepared)) {
      omitted.add("late or dropped frames");
    }
    addRadio(simulation, omitted);
    CaseTheory.obstacleOnLinks(prepared).ifPresent(omitted::add);
    if (simulation.workload().recording().isPresent()) {
      omitted.add("the recorded samples");
    }
    if (!simulation.workload().changes().isEmpty()) {
      omitted.add("changes during the run");
    }
    if (ranFlat) {
      omitted.add("flat batteries");
    }
    if (prepared.calibration().stepScale() != 1) {
      omitted.add("the scaling of step sizes by compare.at");
    }
    return omitted;
  }

  private static void addNodes(PreparedCase prepared, List<String> omitted) {
    if (prepared.tables().isEmpty()) {
      omitted.add("nodes that choose their own relays");
    }
    if (prepared.departs(Departure.OWN_ALGORITHM)) {
      omitted.add("the nodes' own algorithm");
      return;
    }
    if (prepared.departs(Departure.OWN_ESTIMATOR)) {
      omitted.add("the nodes' own estimator");
    }
    if (prepared.departs(Departure.MAX_AGE)) {
      omitted.add("relay.max-age");
    }
    int bits = prepared.workload().algorithm().numberBits();
    if (bits < Double.SIZE) {
      omitted.add("rounding to " + bits + " bits");
    }
    if (prepared.departs(Departure.NORMALIZED)) {
      omitted.add("NLMS");
    }
    if (prepared.adaptiveRule().isPresent()) {
      omitted.add("adaptive weights");
    }
  }

  private static void addRadio(Simulation simulation, List<String> omitted) {
    if (!simulation.mac().isDeterministic()) {
      omitted.add("collisions beyond those of a rehearsal");
    }
    if (simulation.radio().isLossFree()) {
      return;
    }
    if (simulation.radio().coverage().burstNanos() > 0) {
      omitted.add("bursts of loss");
    }
    if (simulation.mac().sharesMedium() && simulation.radio().coverage().hasFaintSignals()) {
      omitted.add("interference from faint signals");
    }
  }
}
