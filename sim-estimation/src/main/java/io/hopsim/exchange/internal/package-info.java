/** The ways in which nodes exchange estimates. Each has a package of its own below this one. */
@NullMarked
package io.hopsim.exchange.internal;

import org.jspecify.annotations.NullMarked;
