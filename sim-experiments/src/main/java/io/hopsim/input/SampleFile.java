package io.hopsim.input;

import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.samples.SampleReader;
import io.hopsim.model.Recording;
import io.hopsim.topology.Topology;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/** Reads recorded samples. A row that lacks any value is a missing sample. */
public final class SampleFile {
  private SampleFile() {}

  /**
   * Reads the samples of a network's nodes. The earliest iteration in the file becomes iteration 1.
   */
  public static Recording read(Path file, Topology topology) {
    return new SampleReader(
            ColumnNames.none(ColumnNames.SAMPLES), Optional.empty(), 0, false, List.of())
        .read(file, topology, LoggerFactory.getLogger(SampleFile.class)::warn)
        .recording();
  }
}
