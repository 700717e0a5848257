package io.hopsim.settings.internal;

import io.hopsim.input.TextFile;
import io.hopsim.settings.Values;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * One setting.
 *
 * @param where the file and line, or the option, that it came from
 * @param folder what its paths are relative to
 */
public record Entry(Address address, String value, String where, Path folder) {
  /** Returns the values that it stands for: one, or those of its sweep. */
  public List<Entry> expand() {
    return address.swept()
        ? Sweep.values(value).stream().map(item -> new Entry(address, item, where, folder)).toList()
        : List.of(this);
  }

  public boolean isFile() {
    return address.key().syntax().equals(Values.FILE);
  }

  /** Returns the value as results show it, which does not depend on where a file is kept. */
  public String shownValue() {
    return isFile() ? FileNames.ofSwept(path()) : value;
  }

  public Path path() {
    return resolve(folder, value);
  }

  /** Throws, with a message for the user, unless every value is of the key's kind. */
  public void validate() {
    for (Entry single : expand()) {
      Objects.requireNonNull(address.key().syntax().parser().apply(single.value));
      if (isFile()) {
        if (single.value.startsWith("\\\\") && !Files.exists(single.path())) {
          throw new IllegalArgumentException(
              single.value
                  + ": no such file; check the path, and that this system reaches the server");
        }
        TextFile.requireReadable(single.path());
      }
    }
  }

  public String describe(String message) {
    return where + ": " + address + ": " + message;
  }

  /** Resolves a path that may have been typed on Windows, or from the home folder. */
  static Path resolve(Path folder, String written) {
    String path = written.replace('\\', '/');
    try {
      return folder
          .resolve(
              path.startsWith("~/") ? System.getProperty("user.home") + path.substring(1) : path)
          .normalize();
    } catch (InvalidPathException e) {
      throw new IllegalArgumentException(
          "'" + written + "' is not a path on this system; rename the file, or use a UTF-8 locale",
          e);
    }
  }
}
