/** The data that nodes observe: the linear regression model, or recorded samples. */
@NullMarked
package io.hopsim.model;

import org.jspecify.annotations.NullMarked;
