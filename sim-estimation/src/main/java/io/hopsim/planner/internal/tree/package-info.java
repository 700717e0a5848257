/** The trees and backbones along which sums are relayed. */
@NullMarked
package io.hopsim.planner.internal.tree;

import org.jspecify.annotations.NullMarked;
