package io.hopsim.settings.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.apache.commons.codec.digest.DigestUtils;

/** A hash of a sequence of values, by which equal work is recognised. */
public final class Sha256 {
  private final MessageDigest sha = DigestUtils.getSha256Digest();

  /** Adds bytes after their count, so that no two sequences run together. */
  public Sha256 add(byte[] bytes) {
    sha.update(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
    sha.update(bytes);
    return this;
  }

  public Sha256 add(String text) {
    return add(text.getBytes(StandardCharsets.UTF_8));
  }

  public Sha256 add(double number) {
    return add(ByteBuffer.allocate(Double.BYTES).putDouble(number).array());
  }

  /** Adds a file's contents. */
  public Sha256 add(Path file) {
    try {
      DigestUtils.updateDigest(sha, file);
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Adds text as if it were a file's contents. */
  public Sha256 append(String text) {
    DigestUtils.updateDigest(sha, text);
    return this;
  }

  /** Ends the sequence, and returns 16 hexadecimal digits. */
  public String finish() {
    return HexFormat.of().formatHex(sha.digest(), 0, 8);
  }
}
