/** What follows from a simulation without running it. */
@NullMarked
package io.hopsim.simulation.internal;

import org.jspecify.annotations.NullMarked;
