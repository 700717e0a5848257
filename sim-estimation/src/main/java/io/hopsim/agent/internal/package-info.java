/** How the agents that are built in work. */
@NullMarked
package io.hopsim.agent.internal;

import org.jspecify.annotations.NullMarked;
