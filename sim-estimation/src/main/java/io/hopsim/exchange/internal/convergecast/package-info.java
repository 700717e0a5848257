/** Sync sums: up a tree to its root, whose total comes back down. */
@NullMarked
package io.hopsim.exchange.internal.convergecast;

import org.jspecify.annotations.NullMarked;
