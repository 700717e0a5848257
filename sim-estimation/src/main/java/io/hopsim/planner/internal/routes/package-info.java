/** What both searches share: a plan as routes, and the bounds on time and work. */
@NullMarked
package io.hopsim.planner.internal.routes;

import org.jspecify.annotations.NullMarked;
