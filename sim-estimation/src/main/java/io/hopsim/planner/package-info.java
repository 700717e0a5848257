/**
 * The offline planner: who broadcasts and relays what. It meets the agents only through firmware.
 */
@NullMarked
package io.hopsim.planner;

import org.jspecify.annotations.NullMarked;
