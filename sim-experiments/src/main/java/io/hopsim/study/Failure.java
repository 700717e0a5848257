package io.hopsim.study;

import io.hopsim.core.InputException;
import java.util.stream.Stream;

/**
 * Why a case has no results.
 *
 * @param status "refused" for bad input, and otherwise "failed"
 */
record Failure(String status, String reason) {
  static Failure of(Throwable cause) {
    if (cause instanceof InputException refusal) {
      return new Failure("refused", refusal.getMessage());
    }
    // One frame is enough to lead a user to the line in their own class.
    return new Failure(
        "failed",
        cause
            + Stream.of(cause.getStackTrace())
                .filter(frame -> !frame.getClassName().startsWith("java."))
                .findFirst()
                .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
                .orElse(""));
  }
}
