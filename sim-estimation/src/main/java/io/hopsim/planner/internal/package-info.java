/** Joins the MILP and the searches that start from it. */
@NullMarked
package io.hopsim.planner.internal;

import org.jspecify.annotations.NullMarked;
