/** Who is where, and who can send to whom. */
@NullMarked
package io.hopsim.topology;

import org.jspecify.annotations.NullMarked;
