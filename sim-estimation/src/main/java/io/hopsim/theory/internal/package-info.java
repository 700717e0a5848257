/** Numerical helpers of the theory that other packages use too. */
@NullMarked
package io.hopsim.theory.internal;

import org.jspecify.annotations.NullMarked;
