/** Puts the design of a planned case into words. */
@NullMarked
package io.hopsim.report.internal.design;

import org.jspecify.annotations.NullMarked;
