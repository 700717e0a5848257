package io.hopsim.scenario.internal.plan;

import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.internal.Timetable;
import io.hopsim.radio.Attempts;
import io.hopsim.radio.Frame;
import io.hopsim.radio.RadioModel;
import io.hopsim.scenario.internal.protocol.Protocol;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.internal.Rehearsal;
import io.hopsim.theory.MsdTheory.Loss;
import io.hopsim.theory.MsdTheory.Reach;
import io.hopsim.topology.Topology;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
      Function<Firmware, Reach> reach =
          remembering(radio, attempts -> reach(radio.withAttempts(attempts)));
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
