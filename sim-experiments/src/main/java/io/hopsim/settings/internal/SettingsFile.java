package io.hopsim.settings.internal;

import static java.util.stream.Collectors.joining;

import io.hopsim.core.InputException;
import io.hopsim.input.TextFile;
import io.hopsim.settings.internal.text.ValueText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * One file's or one override's lines, with the file that it includes. Keys mean nothing yet, since
 * a later source may name a class that declares them.
 *
 * @param folder what its paths are relative to
 * @param problems why an included file could not be read
 */
public record SettingsFile(List<PropertyLine> lines, Path folder, List<String> problems) {
  /** Returns the sources that a file comes to, the weakest first. */
  public static List<SettingsFile> read(Path file) {
    return read(file, List.of());
  }

  /** Returns the sources that some lines come to, the weakest first. */
  public static List<SettingsFile> of(List<PropertyLine> lines, Path folder) {
    return of(lines, folder, List.of());
  }

  private static List<SettingsFile> read(Path file, List<Path> chain) {
    TextFile.requireReadable(file);
    Path real;
    try {
      real = file.toRealPath();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<Path> longer = Stream.concat(chain.stream(), Stream.of(real)).toList();
    if (chain.contains(real)) {
      throw new InputException(
          "the includes form a cycle, "
              + longer.stream().map(path -> path.getFileName().toString()).collect(joining(" -> "))
              + "; remove one");
    }
    return of(
        PropertyLine.readAll(file),
        Objects.requireNonNullElse(file.getParent(), Path.of("")),
        longer);
  }

  private static List<SettingsFile> of(List<PropertyLine> lines, Path folder, List<Path> chain) {
    List<SettingsFile> sources = new ArrayList<>();
    List<String> problems = new ArrayList<>();
    for (PropertyLine line : lines) {
      if (ValueText.fold(line.key()).equals("include") && !line.value().isEmpty()) {
        try {
          sources.addAll(read(Entry.resolve(folder, line.value()), chain));
        } catch (IllegalArgumentException | InputException e) {
          problems.add(line.where() + ": " + line.key() + ": " + e.getMessage());
        }
        break;
      }
    }
    sources.add(new SettingsFile(lines, folder, problems));
    return sources;
  }
}
