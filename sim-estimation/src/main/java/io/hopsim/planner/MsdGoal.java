package io.hopsim.planner;

import io.hopsim.firmware.RelayMode;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * What a search on the predicted MSD aims for.
 *
 * @param maxIterations a cap on the iterations to converge
 * @param targetMsd if present, the aim is the least energy that reaches this linear MSD
 * @param effort a multiplier on the work that the search may do
 */
public record MsdGoal(
    RelayMode mode,
    OptionalInt maxIterations,
    OptionalDouble targetMsd,
    boolean optimizeWeights,
    double effort) {}
