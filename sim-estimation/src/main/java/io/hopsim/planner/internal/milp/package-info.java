/** Problem (P1): its formulations, bounds and heuristics. */
@NullMarked
package io.hopsim.planner.internal.milp;

import org.jspecify.annotations.NullMarked;
