package io.hopsim.planner.internal.search;

/** What a search says when it has no plan. Only its caller can tell which setting is at fault. */
public final class Refusals {
  /** The work allowed would not judge enough plans. */
  public static final String TOO_LARGE =
      "this network is too large for a search on the MSD: raise the planner's effort";

  /** No plan is stable. */
  public static final String DIVERGES = "every plan that was tried diverges: lower the step size";

  /** The start of any refusal of a goal, which goes on to say how near the search came. */
  public static final String NOT_FOUND = "no plan was found that ";

  private Refusals() {}
}
