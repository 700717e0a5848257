/** Keys and their values, as a choice declares and reads them. It knows no particular key. */
@NullMarked
package io.hopsim.settings;

import org.jspecify.annotations.NullMarked;
