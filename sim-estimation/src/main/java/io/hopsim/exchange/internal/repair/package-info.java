/** How a network changes to a stand-in plan when it loses a node, and back. */
@NullMarked
package io.hopsim.exchange.internal.repair;

import org.jspecify.annotations.NullMarked;
