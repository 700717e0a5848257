/** One file for each export and trace. */
@NullMarked
package io.hopsim.export.internal;

import org.jspecify.annotations.NullMarked;
