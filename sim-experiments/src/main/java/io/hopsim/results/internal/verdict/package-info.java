/** Says which variant to choose, and claims no more than the results show. */
@NullMarked
package io.hopsim.results.internal.verdict;

import org.jspecify.annotations.NullMarked;
