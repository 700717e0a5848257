/** What the nodes observe. */
@NullMarked
package io.hopsim.scenario.internal.data;

import org.jspecify.annotations.NullMarked;
