package io.hopsim.scenario.internal.plan;

import io.hopsim.firmware.Firmware;
import io.hopsim.planner.internal.design.DesignSpace;
import io.hopsim.radio.RadioModel;
import io.hopsim.scenario.internal.protocol.Protocol;
import io.hopsim.scenario.internal.run.Clocks;
import io.hopsim.simulation.Simulation;

/** A case before its plan, on which the planner can try firmware. */
public interface Testbed {
  Protocol protocol();

  RadioModel radio();

  Clocks clocks();

  /** Returns each node's energy per iteration, for sending alone or for all that its radio does. */
  double[] energies(Firmware firmware, DesignSpace.Counts counts);

  /** Returns the case with other firmware, no budgets and no changes. */
  Simulation rehearsal(Firmware firmware);
}
