/** The command line. */
@NullMarked
package io.hopsim.cli;

import org.jspecify.annotations.NullMarked;
