package io.hopsim.scenario;

import io.hopsim.settings.internal.Sha256;
import java.nio.file.Path;

/** A SHA-256 of a sequence of values, by which equal work is recognised. */
public final class Digest {
  private final Sha256 sha = new Sha256();

  /** Starts with nothing. */
  public Digest() {}

  /** Adds bytes. */
  public Digest add(byte[] bytes) {
    sha.add(bytes);
    return this;
  }

  /** Adds text. */
  public Digest add(String text) {
    sha.add(text);
    return this;
  }

  /** Adds a number, exactly. */
  public Digest add(double number) {
    sha.add(number);
    return this;
  }

  /** Adds text as if it were a file's contents. */
  public Digest append(String text) {
    sha.append(text);
    return this;
  }

  /** Adds a file's contents. */
  public Digest add(Path file) {
    sha.add(file);
    return this;
  }

  /** Ends the sequence, and returns 16 hexadecimal digits. */
  public String finish() {
    return sha.finish();
  }
}
