/** The error covariance of a whole network, and the chances that shape it under loss. */
@NullMarked
package io.hopsim.covariance.internal;

import org.jspecify.annotations.NullMarked;
