/** Sets of lanes, which the radio and the agents share. No part of the API. */
@NullMarked
package io.hopsim.lanes.internal;

import org.jspecify.annotations.NullMarked;
