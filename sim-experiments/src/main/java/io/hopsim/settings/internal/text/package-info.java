/** The words of which values are made. They know nothing of keys. */
@NullMarked
package io.hopsim.settings.internal.text;

import org.jspecify.annotations.NullMarked;
