/** The files that a case writes for other tools. */
@NullMarked
package io.hopsim.study.internal.export;

import org.jspecify.annotations.NullMarked;
