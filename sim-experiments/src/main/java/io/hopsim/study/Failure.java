package io.hopsim.study;

import io.hopsim.core.InputException;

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
    for (StackTraceElement frame : cause.getStackTrace()) {
      if (!frame.getClassName().startsWith("java.")) {
        String line = frame.getFileName() + ":" + frame.getLineNumber();
        return new Failure("failed", cause + " at " + line);
      }
    }
    return new Failure("failed", cause.toString());
  }
}
