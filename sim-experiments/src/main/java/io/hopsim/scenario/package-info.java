/** Scenarios: the keys that describe a study, and the cases that they expand into. */
@NullMarked
package io.hopsim.scenario;

import org.jspecify.annotations.NullMarked;
