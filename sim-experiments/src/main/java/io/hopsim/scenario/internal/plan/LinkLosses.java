package io.hopsim.scenario.internal.plan;

import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.internal.Timetable;
import io.hopsim.radio.Attempts;
import io.hopsim.radio.Frame;
import io.hopsim.radio.RadioModel;
import io.hopsim.radio.TschSchedule;
import io.hopsim.scenario.internal.protocol.Protocol;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.internal.Rehearsal;
import io.hopsim.simulation.internal.RepairRoles;
import io.hopsim.theory.MsdTheory.Loss;
import io.hopsim.theory.MsdTheory.Reach;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/** Tells the theory what a case's links deliver, for any retries and repeats that a plan has. */
public final class LinkLosses {
  private LinkLosses() {}

  /** Returns the losses of a simulation, unless it has none. */
  public static Optional<Loss> of(Simulation simulation) {
    RadioModel radio = simulation.radio();
    if (radio.isLossFree()) {
      return Optional.empty();
    }
    Reach reach = reach(radio);
    return Optional.of(
        new Loss(
            reach.broadcasts(),
            simulation.mac().listensSelectively(),
            any -> Timetables.of(simulation),
            any -> reach));
  }

  static boolean exist(Testbed testbed) {
    return !testbed.radio().isLossFree() || testbed.clocks().contends();
  }

  /** Returns the losses of any firmware that a planner might try. */
  static Optional<Loss> of(Testbed testbed) {
    if (!exist(testbed)) {
      return Optional.empty();
    }
    RadioModel radio = testbed.radio();
    if (!testbed.clocks().contends()) {
      boolean isTsch = testbed.clocks().mac().keepsTime();
      Function<Firmware, Reach> reach =
          remembering(
              radio,
              attempts ->
                  radio.coverage().burstNanos() > 0
                      ? inBursts(radio, attempts, isTsch)
                      : reach(radio.withAttempts(attempts)));
      return Optional.of(
          new Loss(
              radio.deliveries(),
              testbed.clocks().mac().isSlotted(),
              firmware -> Timetables.of(testbed, firmware),
              reach));
    }
    Topology measured =
        Rehearsal.deliveries(testbed.rehearsal(Firmware.flooding(radio.topology(), 1)));
    Function<List<Integer>, Topology> after =
        further ->
            Rehearsal.after(
                measured,
                node -> (1.0 + further.get(node)) / radio.attempts().most(node, Frame.EVERYONE));
    Function<Firmware, Reach> reach =
        remembering(
            radio,
            attempts ->
                new Reach(after.apply(attempts.repeats()), after.apply(attempts.retries())));
    return Optional.of(
        new Loss(
            measured,
            /* slotted= */ false,
            firmware -> Timetable.open(firmware.size(), Integer.MAX_VALUE),
            reach));
  }

  private static Reach reach(RadioModel radio) {
    return new Reach(radio.deliveries(), radio.addressedDeliveries());
  }

  /** Attempts follow each other closely, so a bad spell that takes one often takes the next. */
  private static Reach inBursts(RadioModel radio, Attempts attempts, boolean isTsch) {
    double gap = isTsch ? TschSchedule.SLOT : radio.airtime();
    double spells = gap / radio.coverage().burstNanos();
    Topology once = RepairRoles.singleAttempts(radio);
    return new Reach(
        inBursts(once, attempts.repeats(), spells), inBursts(once, attempts.retries(), spells));
  }

  /** Takes the gap between two attempts, in mean lengths of a bad spell. */
  private static Topology inBursts(Topology once, List<Integer> furtherAttempts, double gap) {
    List<Link> links = new ArrayList<>();
    for (Link link : once.links()) {
      double first = link.delivery().orElse(1);
      double recovers = -first * StrictMath.expm1(-gap / first);
      double rescued = 1 - StrictMath.pow(1 - recovers, furtherAttempts.get(link.from()));
      links.add(new Link(link.from(), link.to(), OptionalDouble.of(first + (1 - first) * rescued)));
    }
    return once.withLinks(links);
  }

  /** A search scores many plans in a row that have the same attempts. */
  private static Function<Firmware, Reach> remembering(
      RadioModel radio, Function<Attempts, Reach> reach) {
    Map<Attempts, Reach> last = new HashMap<>();
    return firmware -> {
      Attempts attempts = Protocol.attempts(firmware, radio);
      last.keySet().retainAll(List.of(attempts));
      return last.computeIfAbsent(attempts, reach);
    };
  }
}
