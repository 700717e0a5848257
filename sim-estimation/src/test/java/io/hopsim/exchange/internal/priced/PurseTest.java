package io.hopsim.exchange.internal.priced;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hopsim.topology.Layouts;
import io.hopsim.topology.Topology;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PurseTest {
  /** Prices are so high, and rounds so many, that the sums wrap round several times. */
  @Test
  void theSharesAddUpToTheBudgetWhateverThePrices() {
    SplittableRandom random = new SplittableRandom(1);
    Topology grid = Layouts.grid(9);
    List<Purse> purses =
        Stream.generate(() -> new Purse(2, 500, 100, random.nextInt(30)))
            .limit(grid.size())
            .toList();
    for (int round = 500; round < 500_000; round += 500) {
      int now = round;
      purses.get(random.nextInt(grid.size())).setPrice(100 + random.nextDouble(-0.5, 0.5), round);
      double[] shares = new double[grid.size()];
      for (int node = 0; node < grid.size(); node++) {
        List<Standing> neighbours =
            Arrays.stream(grid.successors(node))
                .mapToObj(other -> purses.get(other).standing(now))
                .toList();
        shares[node] = purses.get(node).supply(neighbours, round, 0).energy();
      }
      assertThat(Arrays.stream(shares).sum()).isCloseTo(18, within(1e-9));
      assertThat(Arrays.stream(shares).max().orElseThrow()).isLessThan(500);
    }
  }

  @Test
  void energyFlowsTowardsTheHigherPrice() {
    Purse dear = new Purse(2, 10, 1, 1);
    Standing cheap = new Purse(2, 10, 0, 1).standing(0);
    // After five revisions at a factor of e, 5 times 0.24 of a share have come over.
    assertThat(dear.supply(List.of(cheap), 50, 0.1).energy())
        .isCloseTo(2 + 2.4 - 0.1, within(1e-12));
    dear.rejoin(List.of(cheap), 50);
    assertThat(dear.supply(List.of(cheap), 50, 0).energy()).isCloseTo(2, within(1e-12));
  }
}
