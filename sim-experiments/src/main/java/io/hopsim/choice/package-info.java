/** What a scenario can choose from. hopsim's own choices implement these, and so can yours. */
@NullMarked
package io.hopsim.choice;

import org.jspecify.annotations.NullMarked;
