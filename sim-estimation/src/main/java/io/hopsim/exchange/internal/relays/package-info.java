/** Single estimates, broadcast and relayed: ATC, mATC and the baselines. */
@NullMarked
package io.hopsim.exchange.internal.relays;

import org.jspecify.annotations.NullMarked;
