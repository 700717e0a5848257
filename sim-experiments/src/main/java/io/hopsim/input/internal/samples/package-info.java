/** Recorded readings, and how they become samples. */
@NullMarked
package io.hopsim.input.internal.samples;

import org.jspecify.annotations.NullMarked;
