/** What a case asks of a study. */
@NullMarked
package io.hopsim.scenario.internal;

import org.jspecify.annotations.NullMarked;
