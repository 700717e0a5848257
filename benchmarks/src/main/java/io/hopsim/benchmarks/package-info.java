/** Benchmarks. They are run by benchmarks/run from the project's root, and never by the tests. */
@NullMarked
package io.hopsim.benchmarks;

import org.jspecify.annotations.NullMarked;
