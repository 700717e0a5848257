package io.hopsim.export.internal.c;

import io.hopsim.agent.Departure;
import io.hopsim.agent.Diffusion;
import io.hopsim.core.InputException;
import io.hopsim.exchange.internal.common.WireFormat;
import io.hopsim.exchange.internal.repair.Stamped;
import io.hopsim.firmware.Duty;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Source;
import io.hopsim.radio.RadioModel;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Workload;
import java.util.List;
import java.util.Set;

/**
 * A case that the node program can run.
 *
 * @param plans its own, and then any stand-ins
 */
record Design(Simulation simulation, Diffusion diffusion, List<Firmware> plans) {
  private static final Set<Departure> SUPPORTED =
      Set.of(Departure.NORMALIZED, Departure.COMBINES_FIRST, Departure.MAX_AGE);

  /** Throws an {@link InputException} that says why, if it cannot. */
  static Design of(Simulation simulation) {
    Workload workload = simulation.workload();
    if (!(workload.algorithm() instanceof Diffusion diffusion)
        || !SUPPORTED.containsAll(diffusion.departures())) {
      throw new InputException(
          "the node program runs LMS on fixed tables and weights with whole estimates, which that"
              + " case does not");
    }
    Design design = new Design(simulation, diffusion, workload.firmware().plans());
    if (simulation.radio().hasFixedSize()
        && simulation.radio().payloadBytes() < design.neededPayloadBytes()) {
      throw new InputException(
          "radio.payload-bytes is too small for a real frame to hold an estimate; it takes "
              + design.neededPayloadBytes());
    }
    if (design.repairs() && design.nodes() >= Stamped.HAS_NEWS) {
      throw new InputException(
          "the frames of repair have room for fewer than " + Stamped.HAS_NEWS + " addresses");
    }
    return design;
  }

  private int neededPayloadBytes() {
    Workload workload = simulation.workload();
    int data = RadioModel.payloadBytesFor(workload.longestMessageBytes());
    return repairs() ? Math.max(data, workload.controlBytes()) : data;
  }

  int longestMessageBytes() {
    return Math.max(simulation.radio().payloadBytes(), neededPayloadBytes())
        - RadioModel.payloadBytesFor(0);
  }

  Firmware firmware() {
    return simulation.workload().firmware();
  }

  int nodes() {
    return firmware().size();
  }

  WireFormat wire() {
    return new WireFormat(diffusion.numberBits(), simulation.workload().model().dimension());
  }

  boolean isAsync() {
    return simulation.timing().mode() == RelayMode.ASYNC;
  }

  boolean sums() {
    return firmware().aggregation().isPresent();
  }

  boolean repairs() {
    return firmware().repairs().isPresent();
  }

  /** Returns the nodes that one can hear. */
  int[] neighbours(int node) {
    return simulation.radio().topology().predecessors(node);
  }

  Duty duty(int plan, int node) {
    return plans.get(plan).aggregation().orElseThrow().duty(node);
  }

  /** Returns a node's table, or with sums its neighbours on the tree. */
  List<Source> rows(int plan, int node) {
    if (!sums()) {
      return plans.get(plan).table(node);
    }
    return duty(plan, node).neighbours().stream()
        .map(next -> new Source(next, 1, false, 0))
        .toList();
  }

  double stepSize(int plan, int node) {
    List<Double> own =
        plan == 0 ? List.of() : firmware().standIns().get(plan - 1).tables().stepSizes();
    return own.isEmpty()
        ? simulation.workload().model().profiles().get(node).stepSize()
        : own.get(node);
  }
}
