/** The event kernel: integer time, timers and keyed random streams. */
@NullMarked
package io.hopsim.core;

import org.jspecify.annotations.NullMarked;
