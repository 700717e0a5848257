/** Readers for users' files, as people and their programs really save them. */
@NullMarked
package io.hopsim.input;

import org.jspecify.annotations.NullMarked;
