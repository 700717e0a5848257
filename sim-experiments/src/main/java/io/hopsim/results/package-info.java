/** Results as tables, and the self-describing folder that keeps them. */
@NullMarked
package io.hopsim.results;

import org.jspecify.annotations.NullMarked;
