/** The planner as a scenario asks for it. */
@NullMarked
package io.hopsim.scenario.internal.plan;

import org.jspecify.annotations.NullMarked;
