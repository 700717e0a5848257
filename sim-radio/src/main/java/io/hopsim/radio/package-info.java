/** The radio: channels, medium access, energy and batteries. It never looks inside a payload. */
@NullMarked
package io.hopsim.radio;

import org.jspecify.annotations.NullMarked;
