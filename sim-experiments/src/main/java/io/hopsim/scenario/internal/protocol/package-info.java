/** What the nodes run, and under which budgets. */
@NullMarked
package io.hopsim.scenario.internal.protocol;

import org.jspecify.annotations.NullMarked;
