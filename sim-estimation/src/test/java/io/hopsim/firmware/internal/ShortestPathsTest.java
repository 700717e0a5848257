package io.hopsim.firmware.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.hopsim.firmware.internal.ShortestPaths.Path;
import io.hopsim.testing.Network;
import io.hopsim.topology.Topology;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShortestPathsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void pathsAreShortestAndATieGoesToTheLowestNode(int seed) {
    Topology topology = Network.random(new Random(seed), 20, 0.15).topology();
    IntToDoubleFunction hops =
        node -> new BFSShortestPath<>(topology.graph()).getPathWeight(0, node);
    List<Path> paths =
        ShortestPaths.from(
            0,
            node -> IntStream.of(topology.successors(node)),
            (path, next) -> path.length() + 1,
            Comparator.comparingInt(Path::previous));
    assertThat(paths).hasSize(topology.flood(0, 20, node -> true).size());
    for (Path path : paths) {
      assertThat(path.length()).isEqualTo(hops.applyAsDouble(path.node())).isEqualTo(path.hops());
      IntStream nearer =
          IntStream.of(topology.predecessors(path.node()))
              .filter(node -> hops.applyAsDouble(node) == path.hops() - 1);
      assertThat(path.previous()).isEqualTo(nearer.min().orElse(-1));
    }
  }
}
