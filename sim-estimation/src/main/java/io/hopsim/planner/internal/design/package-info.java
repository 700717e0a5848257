/** The search for a whole design: trees or relays, rounds, step sizes and safeguards. */
@NullMarked
package io.hopsim.planner.internal.design;

import org.jspecify.annotations.NullMarked;
