package io.hopsim.simulation.internal;

import io.hopsim.agent.Algorithm;
import io.hopsim.firmware.Firmware;
import io.hopsim.model.DataModel;
import io.hopsim.simulation.Workload;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Workloads for the side runs that time, bill or rehearse some tables. */
public final class Workloads {
  private Workloads() {}

  /** Returns a workload on Gaussian samples in which no budget or change holds a frame back. */
  public static Workload unbudgeted(DataModel model, Algorithm algorithm, Firmware firmware) {
    return new Workload(
        model,
        Optional.empty(),
        algorithm,
        firmware,
        Collections.nCopies(firmware.size(), Double.POSITIVE_INFINITY),
        OptionalInt.empty(),
        List.of());
  }
}
