package io.hopsim.covariance.internal;

import io.hopsim.firmware.Timetable;
import io.hopsim.topology.Topology;
import java.util.function.Supplier;

/**
 * Receptions that each fail on their own, under some firmware.
 *
 * @param deliveries the links, with the chance that each delivers a whole payload
 * @param selective whether radios sleep through the senders that they do not need
 */
public record Losses(Topology deliveries, boolean selective, Supplier<Timetable> timetable) {}
