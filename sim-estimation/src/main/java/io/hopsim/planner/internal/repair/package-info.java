/** Plans the stand-ins of a network that mends itself. */
@NullMarked
package io.hopsim.planner.internal.repair;

import org.jspecify.annotations.NullMarked;
