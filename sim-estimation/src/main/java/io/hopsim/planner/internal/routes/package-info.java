/** A plan as routes, which both searches work on. */
@NullMarked
package io.hopsim.planner.internal.routes;

import org.jspecify.annotations.NullMarked;
