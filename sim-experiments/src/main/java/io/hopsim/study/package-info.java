/** Studies: planning, simulating in resumable units, and turning the sums into results. */
@NullMarked
package io.hopsim.study;

import org.jspecify.annotations.NullMarked;
