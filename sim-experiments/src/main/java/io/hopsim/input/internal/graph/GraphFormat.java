package io.hopsim.input.internal.graph;

import io.hopsim.input.internal.InputFile;

/** A kind of text that lists nodes, edges or both, with their attributes. */
public interface GraphFormat {
  /** Returns whether the file opens as this format does. */
  boolean recognises(InputFile file);

  /** Reads the file, and names the format in its account. */
  GraphBuilder read(InputFile file);
}
