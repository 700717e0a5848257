/** Async sums: one frame from each node carries sums both ways along a tree. */
@NullMarked
package io.hopsim.exchange.internal.twoway;

import org.jspecify.annotations.NullMarked;
