package io.hopsim.export.internal;

import io.hopsim.core.InputException;
import io.hopsim.settings.Choice;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A file that a case can write for other tools. */
public interface Export extends Choice {

  /** Returns the end of the file's name. */
  default String suffix() {
    return "." + name();
  }

  /** Writes the file, or throws an {@link InputException} that says why this case has none. */
  void write(Subject subject, Path file) throws IOException;

  /** Returns all the files that choosing this one writes. */
  default List<Export> files() {
    return List.of(this);
  }
}
