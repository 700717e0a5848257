package io.hopsim.core;

import java.util.Collection;
import java.util.List;
import java.util.Objects;

/** Input that the user has to mend. The message says where and how, one problem to a line. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int MOST_LISTED = 25;

  /** Reports one problem. */
  public InputException(String problem) {
    super(problem);
  }

  /** Reports all of {@code problems} at once, if there are any. */
  public static void throwIfAny(Collection<String> problems) {
    List<String> lines = problems.stream().flatMap(String::lines).distinct().toList();
    if (!lines.isEmpty()) {
      int listed = Math.min(lines.size(), MOST_LISTED);
      String rest = listed < lines.size() ? "\nand " + (lines.size() - listed) + " more" : "";
      throw new InputException(String.join("\n", lines.subList(0, listed)) + rest);
    }
  }

  @Override
  public String getMessage() {
    return Objects.requireNonNull(super.getMessage());
  }
}
