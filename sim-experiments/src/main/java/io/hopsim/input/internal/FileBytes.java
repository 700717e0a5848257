package io.hopsim.input.internal;

import io.hopsim.core.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.slf4j.LoggerFactory;

/** The one place where files become bytes and bytes become text. */
public final class FileBytes {
  /** The largest file, after decompression. */
  public static final int MAX_MEGABYTES = 256;

  private static final int MAX_BYTES = MAX_MEGABYTES << 20;

  private FileBytes() {}

  /** Returns a file's contents, with gzip undone. */
  public static byte[] read(Path file) {
    try {
      requireReadable(file);
      byte[] bytes = Files.readAllBytes(file);
      if (startsWith(bytes, 0x1f, 0x8b)) {
        try (InputStream unpacked = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
          bytes = unpacked.readNBytes(MAX_BYTES + 1);
        }
        requireSmall(file, bytes.length);
      }
      return bytes;
    } catch (IOException e) {
      throw new InputException(
          file
              + ": cannot be read ("
              + e.getMessage()
              + "); check that it is whole and yours to read");
    }
  }

  /** Detects the encoding, and returns text with "\n" line ends and composed accents. */
  public static String text(Path file, byte[] bytes) {
    UnreadFormats.refuseBinary(file.toString(), bytes);
    String text =
        decode(file, bytes)
            .replace("\ufeff", "")
            .replace("\u001a", "")
            .replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', '\n');
    if (text.indexOf(0) >= 0) {
      throw new InputException(file + ": this is not a text file; save it as CSV or plain text");
    }
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  /** A MAT file of level 5, which MATLAB calls -v6 and -v7, ends its header with its version. */
  static boolean isMatlab(byte[] bytes) {
    return bytes.length >= 128
        && List.of("\0\1IM", "\1\0MI")
            .contains(new String(bytes, 124, 4, StandardCharsets.ISO_8859_1));
  }

  /** Refuses, without reading it, what is not a file of a size that can be read. */
  public static void requireReadable(Path file) {
    if (!Files.isRegularFile(file)) {
      boolean isFolder = Files.isDirectory(file);
      String problem =
          isFolder ? " is a folder; name a file in it" : ": no such file; check the path";
      throw new InputException(file + problem);
    }
    requireSmall(file, file.toFile().length());
  }

  private static void requireSmall(Path file, long bytes) {
    if (bytes > MAX_BYTES) {
      throw new InputException(file + ": over the limit of " + MAX_MEGABYTES + " MB; cut it down");
    }
  }

  private static String decode(Path file, byte[] bytes) {

    Charset charset = StandardCharsets.UTF_8;
    if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) {
      charset = Charset.forName("UTF-32");
    } else if (startsWith(bytes, 0xff, 0xfe) || startsWith(bytes, 0xfe, 0xff)) {
      charset = StandardCharsets.UTF_16;
    } else if (bytes.length > 3 && (bytes[0] == 0) != (bytes[1] == 0)) {
      charset = bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      LoggerFactory.getLogger(FileBytes.class)
          .warn(
              "{} is not Unicode, so it is read as Windows-1252; if names look wrong, save it as"
                  + " UTF-8",
              file);
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    return bytes.length >= prefix.length
        && IntStream.range(0, prefix.length).allMatch(i -> (bytes[i] & 0xff) == prefix[i]);
  }
}
