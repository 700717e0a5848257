package io.hopsim.scenario.internal.protocol;

import io.hopsim.choice.Field;
import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.Repairs;
import io.hopsim.planner.PlanningProblem;
import io.hopsim.planner.internal.repair.StandIns;
import io.hopsim.radio.RadioModel;
import io.hopsim.simulation.internal.RepairRoles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Gives firmware its stand-ins. */
public final class Mending {
  private Mending() {}

  /**
   * Returns a stand-in for each loss that matters, for a protocol that follows the firmware.
   *
   * @param planned the problem that the firmware solves, whose limits its stand-ins keep
   */
  public static List<Repairs.StandIn> standIns(
      Firmware firmware, Protocol protocol, RadioModel radio, Optional<PlanningProblem> planned) {
    return StandIns.of(firmware, problem(firmware, protocol, radio, planned));
  }

  /** Returns the nodes that some firmware relies on, and has no stand-in for. */
  public static List<Integer> unprotected(Firmware firmware, Protocol protocol, RadioModel radio) {
    List<Integer> nodes =
        new ArrayList<>(
            StandIns.reliedOn(firmware, problem(firmware, protocol, radio, Optional.empty())));
    for (Repairs.StandIn standIn : firmware.standIns()) {
      if (standIn.avoided().size() == 1) {
        nodes.removeAll(standIn.avoided());
      }
    }
    return nodes;
  }

  private static PlanningProblem problem(
      Firmware firmware, Protocol protocol, RadioModel radio, Optional<PlanningProblem> planned) {
    Field field = protocol.field();
    List<Double> costs =
        IntStream.range(0, firmware.size()).mapToObj(radio::broadcastCost).toList();
    Budget perRound =
        new Budget(costs, field.budget().nodes(), field.budget().network())
            .over(firmware.rounds().every());
    List<PlanningProblem.Limits> hopsOnly =
        field.maxHops().stream()
            .map(hops -> new PlanningProblem.Limits(hops, Integer.MAX_VALUE))
            .toList();
    List<PlanningProblem.Limits> limits = planned.map(PlanningProblem::limits).orElse(hopsOnly);
    return new PlanningProblem(
        RepairRoles.singleAttempts(radio), protocol.agents().weighting(), perRound, limits);
  }
}
