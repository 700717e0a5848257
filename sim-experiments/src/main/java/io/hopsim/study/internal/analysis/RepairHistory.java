package io.hopsim.study.internal.analysis;

import static java.lang.Double.NaN;

import io.hopsim.simulation.internal.node.PlanSwitch;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;

/** Ties one trial's outages, calls and changes of plan together, as no node could. */
final class RepairHistory {
  /** What sets a repair off. */
  enum Cause {
    FAILURE,
    BATTERY,
    RETURN,
    /** A living node is given up, since its frames were lost or its links have faded. */
    FALSE_ALARM,
    /** Such a node asks to be taken back. */
    COMEBACK
  }

  /** A node stops, or starts again. */
  record Outage(int iteration, int node, Cause cause) {}

  /** A cause, and what the network did about it. An iteration that did not come is NaN. */
  static final class Incident {
    final Cause cause;
    final int node;
    final double causeIteration;
    final BitSet followers = new BitSet();
    OptionalInt plan = OptionalInt.empty();
    double firstCall = NaN;
    double lastChange = NaN;

    Incident(Cause cause, int node, double causeIteration) {
      this.cause = cause;
      this.node = node;
      this.causeIteration = causeIteration;
    }

    double start() {
      return Double.isNaN(causeIteration) ? firstCall : causeIteration;
    }
  }

  /**
   * A time in which the same nodes are down, and the most common plan of the others stays the same.
   *
   * @param onPlan the most living nodes that run the plan at once
   */
  record Phase(int first, int plan, List<Integer> down, int onPlan) {}

  final List<Incident> incidents = new ArrayList<>();
  final List<Phase> phases = new ArrayList<>();

  private final BitSet down = new BitSet();
  private final Map<Integer, Incident> latestByNode = new HashMap<>();
  private final Map<Integer, Incident> latestByPlan = new HashMap<>();

  // By node: its plan, and the iterations of its last change of plan and its last return.
  private final int[] plans;
  private final int[] changedAt;
  private final int[] upSince;

  RepairHistory(int nodes, List<Outage> outages, List<PlanSwitch.Event> events) {
    plans = new int[nodes];
    changedAt = new int[nodes];
    upSince = new int[nodes];
    Map<Integer, List<Runnable>> byIteration = new TreeMap<>();
    for (Outage outage : outages) {
      byIteration
          .computeIfAbsent(outage.iteration(), none -> new ArrayList<>())
          .add(() -> note(outage));
    }
    for (PlanSwitch.Event event : events) {
      byIteration
          .computeIfAbsent(event.iteration(), none -> new ArrayList<>())
          .add(event.cause().isPresent() ? () -> noteCall(event) : () -> noteChange(event));
    }
    phases.add(new Phase(1, 0, List.of(), nodes));
    byIteration.forEach(
        (iteration, notes) -> {
          notes.forEach(Runnable::run);
          notePhase(iteration);
        });
  }

  private void note(Outage outage) {
    down.set(outage.node(), outage.cause() != Cause.RETURN);
    if (outage.cause() == Cause.RETURN) {
      upSince[outage.node()] = outage.iteration();
    }
    add(new Incident(outage.cause(), outage.node(), outage.iteration()));
  }

  private Incident add(Incident incident) {
    incidents.add(incident);
    latestByNode.put(incident.node, incident);
    return incident;
  }

  private void noteCall(PlanSwitch.Event call) {
    int node = call.cause().orElseThrow();
    Incident latest = latestByNode.get(node);
    // Several listeners often give up the same node, each before it has heard of the others.
    if (latest != null
        && latest.plan.equals(OptionalInt.of(call.plan()))
        && changedAt[call.node()] <= latest.firstCall) {
      return;
    }
    Incident incident;
    if (latest == null || !explains(latest.cause, call)) {
      incident = add(new Incident(unprompted(call), node, NaN));
    } else if (latest.plan.isPresent()) {
      // If the caller had the earlier repair, a later plan undid it, and the clock starts afresh.
      double since = latest.followers.get(call.node()) ? NaN : latest.causeIteration;
      incident = add(new Incident(latest.cause, node, since));
    } else {
      incident = latest;
    }
    incident.plan = OptionalInt.of(call.plan());
    incident.firstCall = call.iteration();
    latestByPlan.put(call.plan(), incident);
  }

  private static boolean explains(Cause cause, PlanSwitch.Event call) {
    if (!call.isAlarm()) {
      return cause == Cause.RETURN;
    }
    return !call.causeWasUp() && (cause == Cause.FAILURE || cause == Cause.BATTERY);
  }

  /** Returns the cause of a call that no outage explains. */
  private static Cause unprompted(PlanSwitch.Event call) {
    return call.isAlarm() ? Cause.FALSE_ALARM : Cause.COMEBACK;
  }

  private void noteChange(PlanSwitch.Event change) {
    int node = change.node();
    plans[node] = change.plan();
    changedAt[node] = change.iteration();
    Incident incident = latestByPlan.get(change.plan());
    // A node that was down meanwhile catches up as it returns, which is no part of the repair.
    if (incident != null && upSince[node] <= incident.firstCall && !incident.followers.get(node)) {
      incident.followers.set(node);
      incident.lastChange = change.iteration();
    }
  }

  private void notePhase(int iteration) {
    Map<Integer, Integer> runners = new TreeMap<>();
    for (int node = 0; node < plans.length; node++) {
      if (!down.get(node)) {
        runners.merge(plans[node], 1, Integer::sum);
      }
    }
    Phase last = phases.get(phases.size() - 1);
    int plan = last.plan();
    for (Map.Entry<Integer, Integer> rival : runners.entrySet()) {
      if (rival.getValue() > runners.getOrDefault(plan, 0)) {
        plan = rival.getKey();
      }
    }
    Phase now =
        new Phase(iteration, plan, down.stream().boxed().toList(), runners.getOrDefault(plan, 0));
    if (iteration == last.first()) {
      phases.set(phases.size() - 1, now);
    } else if (plan != last.plan() || !now.down().equals(last.down())) {
      phases.add(now);
    } else if (now.onPlan() > last.onPlan()) {
      phases.set(phases.size() - 1, new Phase(last.first(), plan, last.down(), now.onPlan()));
    }
  }
}
