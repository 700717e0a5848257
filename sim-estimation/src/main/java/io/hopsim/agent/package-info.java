/**
 * The programs that run on the nodes. An agent sees its own sensor, clock, table and received
 * frames: never the graph, another agent or the true parameter.
 *
 * <p>Vectors are {@code double[component][lane]}. A lane is one trial, so that a batch of trials
 * can share one schedule of events. An agent that is not batched has a single lane, lane 0.
 */
@NullMarked
package io.hopsim.agent;

import org.jspecify.annotations.NullMarked;
