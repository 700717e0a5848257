/** The per-node tables through which the planner, the theory and the agents meet. */
@NullMarked
package io.hopsim.firmware;

import org.jspecify.annotations.NullMarked;
