package io.hopsim.input.internal;

import io.hopsim.core.InputException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/** A file while it is being read: its unpacked contents, and the account of what they meant. */
public final class InputFile {
  private static final int OPENING = 20_000;

  private final String name;
  private final Account account;
  private final Optional<byte[]> matlab;
  private final String text;

  /** Reads a file, or refuses it if it is binary and not MATLAB's. */
  public InputFile(Path file, Consumer<String> warnings) {
    name = file.toString();
    account = new Account(name, warnings);
    byte[] bytes = FileBytes.read(file);
    matlab = Optional.of(bytes).filter(FileBytes::isMatlab);
    text = matlab.isPresent() ? "" : FileBytes.text(file, bytes);
  }

  public String name() {
    return name;
  }

  public Account account() {
    return account;
  }

  /** Returns the contents of a MAT file, which has no text. */
  public Optional<byte[]> matlab() {
    return matlab;
  }

  public String text() {
    return text;
  }

  /** Returns enough of the text to tell its format. */
  public String opening() {
    return text.substring(0, Math.min(text.length(), OPENING)).stripLeading();
  }

  public InputException problem(String message) {
    return new InputException(name + ": " + message);
  }

  public InputException problem(long line, String message) {
    return new InputException(name + ":" + line + ": " + message);
  }
}
