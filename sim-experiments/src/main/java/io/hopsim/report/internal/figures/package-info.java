/** One class for each kind of figure. */
@NullMarked
package io.hopsim.report.internal.figures;

import org.jspecify.annotations.NullMarked;
