package io.hopsim.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jgrapht.GraphTests;

class LayoutsTest {
  @Property(tries = 30, seed = "1")
  void randomLayoutsAreConnectedAtAnyRange(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 80) int size) {
    assertThat(
            GraphTests.isStronglyConnected(
                Layouts.random(size, seed, OptionalDouble.of(1 + (seed & 3))).graph()))
        .isTrue();
    Topology tree = Layouts.tree(size, seed);
    assertThat(GraphTests.isStronglyConnected(tree.graph())).isTrue();
    assertThat(tree.graph().edgeSet()).hasSize(2 * (size - 1));
  }

  @Property(tries = 30, seed = "1")
  void rangeLinksEqualAllPairs(@ForAll long seed) {
    Random random = new Random(seed);
    List<Position> points =
        Stream.generate(
                () -> new Position(random.nextInt(-6, 6), random.nextInt(-6, 6), random.nextInt(3)))
            .limit(40)
            .toList();
    Set<Link> expected = new HashSet<>();
    for (int a = 0; a < 40; a++) {
      for (int b = 0; b < 40; b++) {
        if (a != b && points.get(a).squaredDistance(points.get(b)) <= 9) {
          expected.add(new Link(a, b));
        }
      }
    }
    assertThat(Layouts.withinRange(points, 3)).hasSameSizeAs(expected).containsAll(expected);
  }
}
