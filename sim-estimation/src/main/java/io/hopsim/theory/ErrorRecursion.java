package io.hopsim.theory;

import io.hopsim.firmware.Aggregation;
import io.hopsim.firmware.Duty;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Route;
import io.hopsim.firmware.Source;
import io.hopsim.model.DataModel;
import io.hopsim.theory.internal.Mixture;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * One iteration of diffusion as a map on the error covariance.
 *
 * <p>The state has a slot for each node's error, then one for each past estimate that an async
 * relay still holds. Its matrix stacks one square block for each {@link Subspace}. A step is two
 * sparse congruences, so it costs O(links x slots), and no Kronecker product is ever formed.
 */
final class ErrorRecursion {
  private final DataModel model;
  private final Firmware firmware;
  private final RelayMode mode;
  private final Optional<MsdTheory.Loss> loss;

  private final List<Subspace> subspaces;
  private final int nodes;
  private final int block;

  /** The slot of each origin's estimate of one iteration ago; older ones follow it. */
  private final int[] history;

  private final int width;

  /** R for each node, as [subspace][row][column] in one array. */
  private final double[][] regressors;

  /** I - mu R for each node and subspace. */
  private final DMatrixRMaj[] shrinks;

  ErrorRecursion(DataModel model, Firmware design, RelayMode mode, Optional<MsdTheory.Loss> loss) {
    this.loss = loss;
    if (loss.isPresent() && design.aggregation().isPresent() && mode == RelayMode.ASYNC) {
      throw new IllegalArgumentException("the theory does not cover async sums on lossy links");
    }
    this.model = model;
    firmware =
        design
            .aggregation()
            .filter(any -> mode == RelayMode.ASYNC)
            .map(Aggregation::asRelays)
            .orElse(design);
    this.mode = mode;
    subspaces = Subspace.of(model);
    nodes = firmware.size();
    block = subspaces.get(0).components().size();
    int[] oldest = new int[nodes];
    regressors = new double[nodes][subspaces.size() * block * block];
    for (int node = 0; node < nodes; node++) {
      for (Source source : firmware.table(node)) {
        oldest[source.origin()] =
            Math.max(oldest[source.origin()], source.weight() > 0 ? mode.delay(source.hops()) : 0);
      }
      for (int entry = 0; entry < regressors[node].length; entry++) {
        List<Integer> components = subspaces.get(entry / (block * block)).components();
        regressors[node][entry] =
            model
                .profiles()
                .get(node)
                .covariance(components.get(entry / block % block), components.get(entry % block));
      }
    }
    if (loss.isPresent() && mode == RelayMode.ASYNC) {
      for (Route route : firmware.routes()) {
        if (Arrivals.hasDetour(route, mode, loss.get().deliveries())) {
          oldest[route.origin()] = Arrivals.oldest(route, mode, loss.get().deliveries());
        }
      }
    }
    history = new int[nodes + 1];
    history[0] = nodes;
    for (int node = 0; node < nodes; node++) {
      history[node + 1] = history[node] + oldest[node];
    }
    width = history[nodes] * block;
    shrinks = new DMatrixRMaj[nodes * subspaces.size()];
    for (int i = 0; i < shrinks.length; i++) {
      int node = i / subspaces.size();
      shrinks[i] = CommonOps_DDRM.identity(block);
      for (int entry = 0; entry < block * block; entry++) {
        shrinks[i].data[entry] -=
            model.profiles().get(node).stepSize()
                * regressors[node][i % subspaces.size() * block * block + entry];
      }
    }
  }

  /** Returns roughly the arithmetic operations of one step. */
  double work() {
    double rows = (double) subspaces.size() * width;
    double links = IntStream.range(0, nodes).map(node -> firmware.table(node).size()).sum();
    double shared =
        loss.isEmpty() || firmware.depth() < 2
            ? 0
            : links
                * links
                / nodes
                * block
                * block
                * subspaces.size()
                * (width + 2 * links / nodes);
    return shared + (2 * links * subspaces.size() * block + (8 + 2 * block) * rows) * width;
  }

  int depth() {
    return firmware.depth();
  }

  DMatrixRMaj zero() {
    return new DMatrixRMaj(subspaces.size() * width, width);
  }

  DMatrixRMaj identity() {
    DMatrixRMaj state = zero();
    for (int row = 0; row < state.numRows; row++) {
      state.set(row, row % width, 1);
    }
    return state;
  }

  DMatrixRMaj initial() {
    DMatrixRMaj state = zero();
    for (int s = 0; s < subspaces.size(); s++) {
      for (int entry = 0; entry < block * block; entry++) {
        double value =
            subspaces.get(s).initialCovariance(model.parameter(), entry / block, entry % block);
        for (int row = entry / block; row < width; row += block) {
          for (int column = entry % block; column < width; column += block) {
            state.set(s * width + row, column, value);
          }
        }
      }
    }
    return state;
  }

  /** Returns the square block of each subspace, as the covariance of a single one of its kind. */
  List<DMatrixRMaj> blocks(DMatrixRMaj state, boolean divideAmongAlike) {
    List<DMatrixRMaj> blocks = new ArrayList<>();
    for (int s = 0; s < subspaces.size(); s++) {
      DMatrixRMaj square = CommonOps_DDRM.extract(state, s * width, (s + 1) * width, 0, width);
      CommonOps_DDRM.divide(square, divideAmongAlike ? subspaces.get(s).alike().size() : 1);
      blocks.add(square);
    }
    return blocks;
  }

  double[] nodeMsd(DMatrixRMaj state) {
    double[] msd = new double[nodes];
    for (int row = 0; row < state.numRows; row++) {
      if (row % width < nodes * block) {
        msd[row % width / block] += state.get(row, row % width);
      }
    }
    return msd;
  }

  /** Returns a power of I - mu R on the nodes' slots, and I on the past estimates. */
  Congruence adaptation(int steps) {
    Congruence map = new Congruence(subspaces.size(), width);
    for (int corner = 0; corner < subspaces.size() * width; corner += block) {
      int node = corner % width / block;
      DMatrixRMaj power =
          node < nodes
              ? power(shrinks[node * subspaces.size() + corner / width], steps)
              : CommonOps_DDRM.identity(block);
      for (int entry = 0; entry < block * block; entry++) {
        map.add(corner + entry / block, corner + entry % block, power.data[entry]);
      }
    }
    return map;
  }

  private static DMatrixRMaj power(DMatrixRMaj matrix, int exponent) {
    if (exponent == 1) {
      return matrix;
    }
    DMatrixRMaj half = power(matrix, exponent / 2);
    DMatrixRMaj square = CommonOps_DDRM.mult(half, half, null);
    return exponent % 2 == 0 ? square : CommonOps_DDRM.mult(square, matrix, null);
  }

  /** Returns the combination in a round, from 1, with what has not yet arrived left out. */
  Combination combination(int iteration) {
    if (firmware.aggregation().isPresent()) {
      return loss.isEmpty()
          ? throughRoots(firmware.aggregation().get())
          : lossySums(firmware.aggregation().get(), loss.get());
    }
    if (loss.isPresent()) {
      return lossyRelays(loss.get(), iteration);
    }
    Congruence map = new Congruence(subspaces.size(), width);
    for (int node = 0; node < nodes; node++) {
      double total = 0;
      for (Source source : firmware.table(node)) {
        total += mode.delay(source.hops()) < iteration ? source.weight() : 0;
      }
      for (Source source : firmware.table(node)) {
        int delay = mode.delay(source.hops());
        if (source.weight() > 0 && delay < iteration) {
          couple(map, node, slot(source.origin(), delay), source.weight() / total);
        }
      }
      if (total == 0) {
        couple(map, node, node, 1);
      }
      age(map, node);
    }
    return map;
  }

  private void age(Congruence map, int node) {
    for (int delay = 1; delay <= history[node + 1] - history[node]; delay++) {
      couple(map, slot(node, delay), slot(node, delay - 1), 1);
    }
  }

  private List<Arrivals> arrivals(List<Route> routes, MsdTheory.Loss links) {
    return Arrivals.of(routes, firmware, mode, links);
  }

  private Combination lossySums(Aggregation trees, MsdTheory.Loss links) {
    LossySums sums = new LossySums(trees, links.deliveries(), arrivals(trees.totals(), links));
    return (state, result) -> result.setTo(betweenNodes(state, sums::combine));
  }

  private Combination lossyRelays(MsdTheory.Loss links, int round) {
    LossyRelays relays =
        new LossyRelays(firmware, arrivals(firmware.routes(), links), round, this::slot);

    Congruence mean = new Congruence(subspaces.size(), width);
    for (int node = 0; node < nodes; node++) {
      Mixture mixture = relays.mixture(node);
      for (int i = 0; i < mixture.slots.length; i++) {
        couple(mean, node, mixture.slots[i], mixture.mean[i]);
      }
      age(mean, node);
    }
    return (state, result) -> {
      DMatrixRMaj spread = betweenNodes(state, relays::spread);
      mean.apply(state, result);
      CommonOps_DDRM.addEquals(result, spread);
    };
  }

  /**
   * Applies a map from the matrix between slots to that between nodes, for each pair of components.
   */
  private DMatrixRMaj betweenNodes(DMatrixRMaj state, UnaryOperator<double[][]> map) {
    DMatrixRMaj result = zero();
    double[][] slots = new double[width / block][width / block];
    for (int pair = 0; pair < subspaces.size() * block * block; pair++) {
      int corner = (pair / (block * block) * width + pair / block % block) * width + pair % block;
      for (int row = 0; row < slots.length; row++) {
        for (int column = 0; column < slots.length; column++) {
          slots[row][column] = state.data[corner + (row * width + column) * block];
        }
      }
      double[][] image = map.apply(slots);
      for (int row = 0; row < nodes; row++) {
        for (int column = 0; column < nodes; column++) {
          result.data[corner + (row * width + column) * block] = image[row][column];
        }
      }
    }
    return result;
  }

  /**
   * Forming each total once, and then copying it, costs O(nodes^2) where tables would cost nodes^3.
   */
  private Combination throughRoots(Aggregation trees) {
    double[] totals = new double[nodes];
    IntStream.range(0, nodes)
        .filter(trees::contributes)
        .forEach(node -> totals[trees.duty(node).root()] += trees.duty(node).gain());
    Congruence up = new Congruence(subspaces.size(), width);
    Congruence down = new Congruence(subspaces.size(), width);
    for (int node = 0; node < nodes; node++) {
      Duty duty = trees.duty(node);
      couple(
          up, duty.root(), node, trees.contributes(node) ? duty.gain() / totals[duty.root()] : 0);
      couple(down, node, duty.root(), 1);
    }
    return up.andThen(down);
  }

  /** Copies each node's own block, on which alone its fourth moments and its noise act. */
  void copyOwnBlocks(DMatrixRMaj from, DMatrixRMaj to) {
    for (int top = 0; top < from.numRows; top += width) {
      for (int row = 0; row < nodes * block; row++) {
        int start = (top + row) * width + row - row % block;
        System.arraycopy(from.data, start, to.data, start, block);
      }
    }
  }

  /**
   * As {@link #adaptation} by one step, after a drift of {@code walks} steps, on own blocks alone.
   */
  void adaptOwnBlocks(DMatrixRMaj before, DMatrixRMaj adapted, int walks) {
    for (int s = 0; s < subspaces.size(); s++) {
      double drift = walks * model.randomWalk() * subspaces.get(s).alike().size();
      for (int node = 0; node < nodes; node++) {
        double[] shrink = shrinks[node * subspaces.size() + s].data;
        int corner = (s * width + node * block) * width + node * block;
        for (int i = 0; i < block; i++) {
          before.data[corner + i * width + i] += drift;
        }
        for (int entry = 0; entry < block * block; entry++) {
          double sum = 0;
          for (int inner = 0; inner < block * block; inner++) {
            sum +=
                shrink[entry / block * block + inner / block]
                    * before.data[corner + inner / block * width + inner % block]
                    * shrink[entry % block * block + inner % block];
          }
          adapted.data[corner + entry / block * width + entry % block] = sum;
        }
      }
    }
  }

  /** Adds the random walk's step, which shifts every error alike, those of past estimates too. */
  void addDrift(DMatrixRMaj state) {
    for (int row = 0; row < state.numRows && model.randomWalk() > 0; row++) {
      double variance = model.randomWalk() * subspaces.get(row / width).alike().size();
      for (int column = row % block; column < width; column += block) {
        state.add(row, column, variance);
      }
    }
  }

  /** Adds the gradient noise mu^2 sigma^2 R to each node's block. */
  void addNoise(DMatrixRMaj adapted) {
    for (int node = 0; node < nodes; node++) {
      addMultipleOfR(adapted, node, model.profiles().get(node).noiseVariance());
    }
  }

  /** Adds mu^2 (R C R + R tr(R C)), which Gaussian regressors add and the paper leaves out. */
  void addFourthMoment(DMatrixRMaj before, DMatrixRMaj adapted) {
    double[] product = new double[block];
    for (int node = 0; node < nodes; node++) {
      double[] r = regressors[node];
      double step = model.profiles().get(node).stepSize();
      double trace = 0;
      for (int row = 0; row < subspaces.size() * block; row++) {
        int top = row / block * width + node * block;
        int corner = row / block * block * block;
        for (int j = 0; j < block; j++) {
          product[j] = 0;
          for (int i = 0; i < block; i++) {
            product[j] += r[row * block + i] * before.unsafe_get(top + i, node * block + j);
          }
        }
        trace += product[row % block];
        for (int j = 0; j < block; j++) {
          for (int i = 0; i < block; i++) {
            adapted.add(
                top + row % block,
                node * block + j,
                step * step * product[i] * r[corner + i * block + j]);
          }
        }
      }
      addMultipleOfR(adapted, node, trace);
    }
  }

  private void addMultipleOfR(DMatrixRMaj state, int node, double variance) {
    double step = model.profiles().get(node).stepSize();
    int entry = 0;
    for (int s = 0; s < subspaces.size(); s++) {
      double factor = step * step * variance * subspaces.get(s).alike().size();
      for (int row = node * block; row < (node + 1) * block; row++) {
        for (int column = node * block; column < (node + 1) * block; column++) {
          state.add(s * width + row, column, factor * regressors[node][entry++]);
        }
      }
    }
  }

  private int slot(int origin, int delay) {
    return delay == 0 ? origin : history[origin] + delay - 1;
  }

  private void couple(Congruence map, int to, int from, double weight) {
    for (int s = 0; s < subspaces.size(); s++) {
      for (int m = 0; m < block; m++) {
        map.add(s * width + to * block + m, s * width + from * block + m, weight);
      }
    }
  }
}
