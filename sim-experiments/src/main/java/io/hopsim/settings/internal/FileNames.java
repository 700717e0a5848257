package io.hopsim.settings.internal;

import java.nio.file.Path;
import java.util.Objects;

/** Names that are safe in a result folder. */
public final class FileNames {
  private FileNames() {}

  /** Returns text that is safe as one part of a path on any system. Safe text is left as it is. */
  public static String safe(String text) {
    String safe =
        text.replaceAll("[^A-Za-z0-9._-]+", "_")
            .replaceFirst("^[.-]+", "_")
            .replaceFirst("(?i)^(con|prn|aux|nul|com\\d|lpt\\d)(?=\\.|$)", "_$1");
    return safe.isEmpty() ? "_" : safe.substring(0, Math.min(safe.length(), 100));
  }

  /**
   * Returns the name of a swept file in the results, which is the same wherever the file is kept.
   */
  public static String ofSwept(Path file) {
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent()).getFileName();
    return safe(String.valueOf(folder)) + "/" + safe(file.getFileName().toString());
  }
}
