/** The figures that show a network from above. */
@NullMarked
package io.hopsim.report.internal.maps;

import org.jspecify.annotations.NullMarked;
