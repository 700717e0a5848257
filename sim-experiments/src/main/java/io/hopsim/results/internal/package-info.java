/** Statistics across trials, variants and networks. */
@NullMarked
package io.hopsim.results.internal;

import org.jspecify.annotations.NullMarked;
