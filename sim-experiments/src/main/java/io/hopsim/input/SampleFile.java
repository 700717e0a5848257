package io.hopsim.input;

import io.hopsim.core.InputException;
import io.hopsim.model.Recording;
import io.hopsim.topology.Topology;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads recorded samples. A row that lacks any value is a missing sample. */
public final class SampleFile {
  private SampleFile() {}

  /**
   * Reads the samples of a network's nodes. The earliest iteration in the file becomes iteration 1.
   */
  public static Recording read(Path file, Topology topology) {
    List<Row> rows = new TableReader(file.toString(), TextFile.read(file), Schema.SAMPLES).rows();
    Set<String> present =
        rows.stream().flatMap(row -> row.cells().keySet().stream()).collect(Collectors.toSet());
    int dimension = (int) present.stream().filter(column -> column.startsWith("u_")).count();
    List<String> values = Schema.SAMPLES.layouts().apply(3 + Math.max(1, dimension));
    if (!present.containsAll(values)) {
      throw new InputException(
          file
              + ": samples need the columns "
              + String.join(", ", values)
              + "; add those that are missing");
    }
    List<Map<Long, double[]>> samples =
        Stream.<Map<Long, double[]>>generate(HashMap::new).limit(topology.size()).toList();
    LongSummaryStatistics span = new LongSummaryStatistics();
    Row.forEach(
        rows,
        row -> {
          int node =
              topology
                  .indexOf(row.text("node"))
                  .orElseThrow(
                      () ->
                          row.problem(
                              "node '"
                                  + row.text("node")
                                  + "' is not in the network; add it there or remove the row"));
          long iteration =
              (long)
                  row.number(
                          "iteration",
                          value -> value >= 0 && value < 1e15 && value == Math.rint(value),
                          "a whole number, not negative")
                      .orElseThrow(() -> row.problem("the iteration is missing; fill it in"));
          double[] sample =
              values.stream()
                  .skip(2)
                  .map(row::number)
                  .flatMapToDouble(OptionalDouble::stream)
                  .toArray();
          span.accept(iteration);
          if (sample.length == dimension + 1 && samples.get(node).put(iteration, sample) != null) {
            throw row.problem(
                "node "
                    + row.text("node")
                    + " has two samples in iteration "
                    + iteration
                    + "; keep one");
          }
        });
    if (span.getMax() - span.getMin() >= Integer.MAX_VALUE
        || samples.stream().allMatch(Map::isEmpty)) {
      throw new InputException(
          file + ": needs complete samples, with iterations numbered one by one");
    }
    return new Recording(
        dimension,
        samples.stream()
            .map(
                node ->
                    node.entrySet().stream()
                        .collect(
                            Collectors.toMap(
                                entry -> (int) (entry.getKey() - span.getMin() + 1),
                                Map.Entry::getValue)))
            .toList());
  }
}
