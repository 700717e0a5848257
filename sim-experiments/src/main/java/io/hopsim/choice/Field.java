package io.hopsim.choice;

import io.hopsim.firmware.Budget;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Weighting;
import io.hopsim.topology.Topology;
import java.util.List;

/**
 * The network for which an algorithm's tables are made.
 *
 * @param maxHops how far an estimate may have come, for each node
 * @param steady whether nothing changes during the run, so that budgets stay as they start
 */
public record Field(
    Topology topology,
    Weighting weighting,
    Budget budget,
    List<Integer> maxHops,
    RelayMode mode,
    boolean steady) {}
