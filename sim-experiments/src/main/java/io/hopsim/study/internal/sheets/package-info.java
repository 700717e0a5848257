/** The tables that show how a case works: each node's part in the design, and the frames sent. */
@NullMarked
package io.hopsim.study.internal.sheets;

import org.jspecify.annotations.NullMarked;
