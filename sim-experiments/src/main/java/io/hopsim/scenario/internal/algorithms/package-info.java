/** One file for each algorithm. */
@NullMarked
package io.hopsim.scenario.internal.algorithms;

import org.jspecify.annotations.NullMarked;
