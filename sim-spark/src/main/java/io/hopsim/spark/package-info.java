/** The adapter for Apache Spark. Nothing else in hopsim depends on it. */
@NullMarked
package io.hopsim.spark;

import org.jspecify.annotations.NullMarked;
