package io.hopsim.planner.internal.search;

import io.hopsim.core.InputException;
import java.util.Locale;

/** What a search says when it has no plan. Only its caller can tell which setting is at fault. */
public final class NoPlan {
  public static final String TOO_LARGE =
      "this network is too large for a search on the MSD: raise the planner's effort";
  public static final String DIVERGES = "every plan that was tried diverges: lower the step size";
  public static final String NOT_FOUND = "no plan was found that ";

  private NoPlan() {}

  /** Returns the refusal of a goal, which goes on to say how near the search came. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  public static InputException that(String format, Object... figures) {
    return new InputException(NOT_FOUND + String.format(Locale.ROOT, format, figures));
  }
}
