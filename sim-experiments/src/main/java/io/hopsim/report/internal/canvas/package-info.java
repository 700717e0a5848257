/** Charts, and the files that they become. */
@NullMarked
package io.hopsim.report.internal.canvas;

import org.jspecify.annotations.NullMarked;
