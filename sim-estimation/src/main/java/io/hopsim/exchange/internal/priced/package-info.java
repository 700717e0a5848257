/**
 * Relays that the nodes choose for themselves, at a price on energy that keeps a network budget.
 */
@NullMarked
package io.hopsim.exchange.internal.priced;

import org.jspecify.annotations.NullMarked;
