/** Delimited text: its separator, header, columns and units. */
@NullMarked
package io.hopsim.input.internal.table;

import org.jspecify.annotations.NullMarked;
