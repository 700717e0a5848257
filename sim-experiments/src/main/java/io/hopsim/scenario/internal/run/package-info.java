/** How long a case runs, and how it is compared. */
@NullMarked
package io.hopsim.scenario.internal.run;

import org.jspecify.annotations.NullMarked;
