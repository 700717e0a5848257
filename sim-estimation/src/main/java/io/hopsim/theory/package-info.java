/** What the mean-square deviation must be, without simulation. */
@NullMarked
package io.hopsim.theory;

import org.jspecify.annotations.NullMarked;
