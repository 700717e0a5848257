/** What the algorithms have in common. */
@NullMarked
package io.hopsim.scenario.internal.algorithms.common;

import org.jspecify.annotations.NullMarked;
