/** The combination rules. */
@NullMarked
package io.hopsim.scenario.internal.rules;

import org.jspecify.annotations.NullMarked;
