/** What every exchange provides, and what they share. */
@NullMarked
package io.hopsim.exchange.internal.common;

import org.jspecify.annotations.NullMarked;
