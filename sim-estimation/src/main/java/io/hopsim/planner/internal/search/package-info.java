/** The search on the predicted MSD. */
@NullMarked
package io.hopsim.planner.internal.search;

import org.jspecify.annotations.NullMarked;
