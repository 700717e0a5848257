/** What precedes the trials of a case: its plan, its step sizes and its length. */
@NullMarked
package io.hopsim.study.internal.preparation;

import org.jspecify.annotations.NullMarked;
