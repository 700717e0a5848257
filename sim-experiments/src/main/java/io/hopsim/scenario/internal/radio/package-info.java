/** Channels, MACs and energy models. */
@NullMarked
package io.hopsim.scenario.internal.radio;

import org.jspecify.annotations.NullMarked;
