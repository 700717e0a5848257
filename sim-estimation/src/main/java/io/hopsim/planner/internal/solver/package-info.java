/** Linear programs and their solvers. They know nothing of networks. */
@NullMarked
package io.hopsim.planner.internal.solver;

import org.jspecify.annotations.NullMarked;
