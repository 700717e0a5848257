/** The Kalman baselines: diffusion Kalman, and the limit that no estimator beats. */
@NullMarked
package io.hopsim.kalman.internal;

import org.jspecify.annotations.NullMarked;
