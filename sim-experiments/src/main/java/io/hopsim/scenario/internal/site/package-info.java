/** The nodes and links of a case, before any radio is laid over them. */
@NullMarked
package io.hopsim.scenario.internal.site;

import org.jspecify.annotations.NullMarked;
