package io.hopsim.scenario;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A SHA-256 of a sequence of values, by which equal work is recognised. */
public final class Digest {
  private final MessageDigest sha;

  /** Starts with nothing. */
  public Digest() {
    try {
      sha = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Adds bytes. */
  public Digest add(byte[] bytes) {
    sha.update(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
    sha.update(bytes);
    return this;
  }

  /** Adds text. */
  public Digest add(String text) {
    return add(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Adds a number, exactly. */
  public Digest add(double number) {
    return add(ByteBuffer.allocate(Double.BYTES).putDouble(number).array());
  }

  /** Adds text as if it were a file's contents. */
  public Digest append(String text) {
    sha.update(text.getBytes(StandardCharsets.UTF_8));
    return this;
  }

  /** Adds a file's contents. */
  public Digest add(Path file) {
    try (InputStream in = new DigestInputStream(Files.newInputStream(file), sha)) {
      in.transferTo(OutputStream.nullOutputStream());
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Ends the sequence, and returns 16 hexadecimal digits. */
  public String finish() {
    return HexFormat.of().formatHex(sha.digest(), 0, 8);
  }
}
