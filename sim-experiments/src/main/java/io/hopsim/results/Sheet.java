package io.hopsim.results;

import java.util.Locale;

/** The tables that each case has, with the file that holds them for all cases. */
public enum Sheet {
  /** One row of figures. */
  SUMMARY,
  /** A row for each iteration. */
  CURVES,
  /** A row for each node. */
  NODES,
  /** A row for each directed link. */
  LINKS,
  /** The frames of the first few iterations. */
  TIMELINE,
  /** A row for each other variant that this case is compared with. */
  DIFFERENCES,
  /** A row for each iteration in which the scenario changes something. */
  CHANGES,
  /** A row for what was made of each input file, and one for the origin of the profiles. */
  INPUTS,
  /** A row for each estimate that a node consults, with the way that it takes. */
  ROUTES,
  /** A row for each node, with where its energy goes and how long its battery lasts. */
  ENERGY,
  /** With repair, a row for each outage, return and call for another plan in the first trial. */
  REPAIRS,
  /**
   * A row for each part of that trial in which the plan in force and the nodes up stay the same.
   */
  PHASES,
  /** A row for each link that one of those plans needs. */
  WIRING,
  /** For a plan, loaded firmware or a tree of sums, a row for each node with its part in it. */
  DESIGN,
  /** The frames of one round, if there are sums or rounds of several iterations. */
  ROUND;

  /** Returns whether every folder has this file. The others are written only if they have rows. */
  boolean isAlwaysWritten() {
    return compareTo(CHANGES) < 0;
  }

  String file() {
    return name().toLowerCase(Locale.ROOT) + ".csv";
  }
}
