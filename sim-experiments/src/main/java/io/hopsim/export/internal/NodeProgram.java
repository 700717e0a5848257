package io.hopsim.export.internal;

import io.hopsim.export.internal.c.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A node's whole program in C. */
final class NodeProgram extends Export {
  NodeProgram() {
    super("c-program", ".c", "");
  }

  @Override
  public void write(Subject subject, Path file) throws IOException {
    Files.writeString(file, new Program(subject.simulation()).text());
  }

  @Override
  public boolean holdsSafeguards() {
    return true;
  }

  @Override
  public List<String> omissions(Subject subject) {
    return new Program(subject.simulation()).omissions();
  }
}
