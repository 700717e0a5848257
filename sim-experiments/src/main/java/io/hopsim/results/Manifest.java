package io.hopsim.results;

import com.fasterxml.jackson.jr.ob.JSON;
import io.hopsim.core.InputException;
import io.hopsim.input.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * What a result folder says about itself.
 *
 * @param study the identity of the scenario and its inputs
 * @param fingerprint a hash of the CSV files; empty until the study is complete
 */
record Manifest(
    String version,
    String name,
    String study,
    boolean simulated,
    List<String> swept,
    String fingerprint) {
  static final String FILE = "hopsim.json";
  private static final int FORMAT = 1;

  static Optional<Manifest> read(Path folder) {
    Path file = folder.resolve(FILE);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    Map<String, Object> json;
    try {
      json = Objects.requireNonNullElse(JSON.std.mapFrom(TextFile.read(file)), Map.of());
    } catch (IOException e) {
      json = Map.of();
    }
    if (!Objects.equals(json.get("format"), FORMAT)
        || !(json.get("swept") instanceof List<?> swept)) {
      throw new InputException(
          file
              + ": damaged, or not in result format "
              + FORMAT
              + "; open it with the version that wrote it, or use another folder");
    }
    return Optional.of(
        new Manifest(
            String.valueOf(json.get("version")),
            String.valueOf(json.get("name")),
            String.valueOf(json.get("study")),
            Boolean.TRUE.equals(json.get("simulated")),
            swept.stream().map(String::valueOf).toList(),
            Objects.toString(json.get("fingerprint"), "")));
  }

  Manifest completed(List<String> sweptKeys, String hash) {
    return new Manifest(version, name, study, simulated, sweptKeys, hash);
  }

  String toJson() throws IOException {
    return JSON.std
            .with(JSON.Feature.PRETTY_PRINT_OUTPUT)
            .composeString()
            .startObject()
            .put("format", FORMAT)
            .put("version", version)
            .put("name", name)
            .put("study", study)
            .put("simulated", simulated)
            .putObject("swept", swept)
            .put("fingerprint", fingerprint)
            .end()
            .finish()
        + "\n";
  }

  /** Returns whether this study's files may replace those of {@code older}, with nothing lost. */
  boolean supersedes(Manifest older) {
    return study.equals(older.study)
        && version.equals(older.version)
        && (simulated || !older.simulated);
  }
}
