package io.hopsim.agent;

/** A way in which an algorithm differs from mATC, which is LMS on fixed tables and weights. */
public enum Departure {
  /** Its agents are its own, so nothing is known of them. */
  OWN_ALGORITHM,
  /** Nodes adapt by something other than LMS. */
  OWN_ESTIMATOR,
  /** The step is divided by the regressor's squared norm. */
  NORMALIZED,
  /** Nodes report the adapted estimate, as in CTA. */
  COMBINES_FIRST,
  /** Nodes choose which estimates to relay. */
  CHOSEN_RELAYS,
  /** Nodes choose in which rounds to speak. */
  CHOSEN_ROUNDS,
  /** A frame holds only some entries of an estimate. */
  PARTIAL_ESTIMATES,
  /** Weights follow each origin's estimate of its variance. */
  VARIANCE_WEIGHTS,
  /** Weights follow each source's distance from the node's own estimate. */
  DISTANCE_WEIGHTS,
  /** An estimate stays in use up to a set age. */
  MAX_AGE
}
