/** Writes the node program: the parts in the resources of this package, with one case's tables. */
@NullMarked
package io.hopsim.export.internal.c;

import org.jspecify.annotations.NullMarked;
