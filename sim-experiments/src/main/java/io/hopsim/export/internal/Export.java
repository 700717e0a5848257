package io.hopsim.export.internal;

import io.hopsim.core.InputException;
import io.hopsim.settings.internal.NamedChoice;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A file that a case can write for other tools. */
public abstract class Export extends NamedChoice {
  private final String suffix;

  Export(String name, String suffix, String meaning) {
    super(name, meaning);
    this.suffix = suffix;
  }

  /** Returns the end of the file's name. */
  public String suffix() {
    return suffix;
  }

  /** Writes the file, or throws an {@link InputException} that says why this case has none. */
  public abstract void write(Subject subject, Path file) throws IOException;

  /** Returns whether the file has retries, repeats, holding and stand-ins. */
  public boolean holdsSafeguards() {
    return false;
  }

  /** Returns anything else that the case does and the file does not. */
  public List<String> omissions(Subject subject) {
    return List.of();
  }

  /** Returns all the files that choosing this one writes. */
  public List<Export> files() {
    return List.of(this);
  }
}
