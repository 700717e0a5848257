/** What all readers share. Not part of the API. */
@NullMarked
package io.hopsim.input.internal;

import org.jspecify.annotations.NullMarked;
