package io.hopsim.input;

import io.hopsim.core.InputException;
import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.FileBytes;
import java.nio.file.Path;

/** Reads text files: it undoes gzip, and detects the encoding and line ends. */
public final class TextFile {
  /** The largest file, after decompression. */
  public static final int MAX_MEGABYTES = FileBytes.MAX_MEGABYTES;

  private TextFile() {}

  /**
   * Returns a file's text, with "\n" line ends and composed accents.
   *
   * @throws InputException if it is missing, too large or not text
   */
  public static String read(Path file) {
    return FileBytes.text(file, FileBytes.read(file));
  }

  /** Refuses, without reading it, what is not a file of a size that can be read. */
  public static void requireReadable(Path file) {
    FileBytes.requireReadable(file);
  }

  /**
   * Strips all kinds of space, including those that a copy from a web page or spreadsheet brings.
   */
  public static String trim(String text) {
    return Cells.trim(text);
  }
}
