/** Turns trials and theory into the tables of a result. */
@NullMarked
package io.hopsim.study.internal.analysis;

import org.jspecify.annotations.NullMarked;
