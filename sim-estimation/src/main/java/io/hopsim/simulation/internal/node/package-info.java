/** Parts of the platform under one agent. */
@NullMarked
package io.hopsim.simulation.internal.node;

import org.jspecify.annotations.NullMarked;
