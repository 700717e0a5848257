/** One class for each format that holds a network. */
@NullMarked
package io.hopsim.input.internal.network;

import org.jspecify.annotations.NullMarked;
