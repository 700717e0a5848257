/** Graph files, and the builder in which their nodes and edges meet. */
@NullMarked
package io.hopsim.input.internal.graph;

import org.jspecify.annotations.NullMarked;
