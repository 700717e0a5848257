/** What firmware and the planner share. */
@NullMarked
package io.hopsim.firmware.internal;

import org.jspecify.annotations.NullMarked;
