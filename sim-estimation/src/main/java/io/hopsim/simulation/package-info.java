/** Runs agents on the radio and the kernel, and measures them from outside. */
@NullMarked
package io.hopsim.simulation;

import org.jspecify.annotations.NullMarked;
