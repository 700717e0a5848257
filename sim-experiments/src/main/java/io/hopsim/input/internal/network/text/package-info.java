/** The formats of graph and simulator tools, and their parsers. */
@NullMarked
package io.hopsim.input.internal.network.text;

import org.jspecify.annotations.NullMarked;
