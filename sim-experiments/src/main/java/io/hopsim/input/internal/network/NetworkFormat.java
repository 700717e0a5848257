package io.hopsim.input.internal.network;

import io.hopsim.input.internal.InputFile;

/** A kind of file that holds nodes, links or both. {@link NetworkReader} lists them all. */
public interface NetworkFormat {
  /** Returns whether the file opens as this format does. */
  boolean recognises(InputFile file);

  /** Reads the file, and names the format in its account. */
  ParsedNetwork read(InputFile file, NetworkReader request);
}
