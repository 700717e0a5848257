package io.hopsim.theory;

import io.hopsim.covariance.internal.Arrivals;
import io.hopsim.covariance.internal.Combination;
import io.hopsim.covariance.internal.Combining;
import io.hopsim.covariance.internal.ErrorLayout;
import io.hopsim.covariance.internal.Losses;
import io.hopsim.exchange.internal.Exchanges;
import io.hopsim.exchange.internal.common.Exchange;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Rounds;
import io.hopsim.firmware.internal.Timetable;
import io.hopsim.model.DataModel;
import io.hopsim.model.Matrices;
import io.hopsim.theory.internal.SteadyRound;
import io.hopsim.topology.Topology;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The mean-square deviation of diffusion with fixed tables and Gaussian data, from estimates that
 * start at zero. Deviations are linear, not in dB. Immutable.
 */
public final class MsdTheory {
  /** How much of the regressors' randomness the recursion keeps. */
  public enum Order {
    /** The paper's approximation, to first order in the step size. */
    FIRST,
    /** With the fourth moments of real Gaussian regressors, which makes it exact. */
    EXACT
  }

  /**
   * Receptions that each fail on their own. The theory is exact at one hop, and close with relays.
   * It does not cover async sums.
   *
   * @param deliveries the links, with the chance that each delivers a whole broadcast
   * @param slotted whether radios can sleep through frames, as selective firmware has them do
   * @param timetable when the nodes of some firmware may send; with sums, from the root's total on
   * @param reach what the links deliver under some firmware, whose safeguards may be its own
   */
  public record Loss(
      Topology deliveries,
      boolean slotted,
      Function<Firmware, Timetable> timetable,
      Function<Firmware, Reach> reach) {
    /** Describes slots in an unknown order, or else rounds with time for every detour. */
    public Loss(Topology deliveries, boolean slotted) {
      this(
          deliveries,
          slotted,
          firmware ->
              slotted ? Timetable.UNKNOWN : Timetable.open(firmware.size(), Integer.MAX_VALUE),
          firmware -> new Reach(deliveries, deliveries));
    }

    private Losses under(Firmware firmware) {
      boolean selective = slotted && firmware.listensSelectively();
      Reach links = reach.apply(firmware);
      return new Losses(
          links.broadcasts(), links.addressed(), selective, () -> timetable.apply(firmware));
    }
  }

  /** The links, with what each delivers of repeated broadcasts and of frames with retries. */
  public record Reach(Topology broadcasts, Topology addressed) {}

  /** Stands for whichever hold is best for a node, while a planner has yet to fix it. */
  public static final int BEST_HOLD = -1;

  private static final double TOLERANCE = 1e-9;

  /**
   * The fixed point is within tenths of a dB of a replay's level, which these rounds close for
   * usual steps.
   */
  private static final int SETTLING_ROUNDS = 128;

  private final Combining combining;
  private final ErrorLayout layout;
  private final AdaptationMaps maps;
  private final boolean lossy;
  private final DataModel model;
  private final Order order;
  private final boolean combineFirst;
  private final Rounds rounds;
  private final boolean beyondPaper;
  private final int warmUp;
  private final int[] holds;

  /**
   * Sets up the theory of one network.
   *
   * @param combineFirst whether the estimate is taken after adaptation, as in CTA
   */
  public MsdTheory(
      DataModel model, Firmware firmware, RelayMode mode, Order order, boolean combineFirst) {
    this(model, firmware, mode, order, combineFirst, Optional.empty());
  }

  /** As the other constructor, on links that may lose frames. */
  public MsdTheory(
      DataModel model,
      Firmware firmware,
      RelayMode mode,
      Order order,
      boolean combineFirst,
      Optional<Loss> loss) {
    this.model = model;
    this.order = order;
    this.combineFirst = combineFirst;
    Exchange exchange = Exchanges.of(firmware, mode);
    combining = exchange.combining(loss.map(links -> links.under(firmware)));
    layout = new ErrorLayout(model, combining.oldest());
    maps = new AdaptationMaps(model, layout);
    lossy = loss.isPresent();
    warmUp = mode.delay(combining.tables().depth());
    rounds = firmware.rounds();
    holds = IntStream.range(0, firmware.size()).map(firmware::hold).toArray();
    beyondPaper = !exchange.isThePapers() || lossy || rounds.every() > 1;
  }

  /** Returns the network's MSD, which is the mean of its nodes'. */
  public static double network(double[] nodeMsd) {
    return Arrays.stream(nodeMsd).sum() / nodeMsd.length;
  }

  /** Returns roughly the arithmetic operations in one iteration. A steady state takes about 80. */
  public double work() {
    Firmware tables = combining.tables();
    double links = tables.rows();
    double subspaces = layout.subspaces.size();
    double combinations = 2 * links * subspaces * layout.block * layout.width;
    double adaptation = (8 + 2 * layout.block) * subspaces * layout.width * layout.width;
    if (!lossy || tables.depth() < 2) {
      return combinations + adaptation;
    }
    // Each pair of nodes behind one relay loses its frames together.
    double pairs = links * links / layout.nodes * layout.block * layout.block * subspaces;
    return pairs * (layout.width + 2 * links / layout.nodes) + (combinations + adaptation);
  }

  /** Returns each node's steady MSD over a round, or nothing if it diverges in the mean square. */
  public Optional<double[]> steadyState() {
    return steadyRound().map(SteadyRound::nodes);
  }

  /** As {@link #steadyState}, with the network's MSD at each iteration of the round. */
  public Optional<SteadyRound> steadyRound() {
    BetweenRounds between = betweenRounds(rounds.every());
    Optional<IntFunction<Combination>> replay = combining.replay(layout);
    if (replay.isEmpty()) {
      return fixedPoint(between).map(state -> overRound(between, state));
    }
    return fixedPoint(between).map(state -> overReplay(between, state, replay.get()));
  }

  /** Returns the covariance after a round in the steady state, with rounds taken as independent. */
  private Optional<DMatrixRMaj> fixedPoint(BetweenRounds between) {
    Combination combination = combining.in(warmUp + 1, layout);
    Combination contraction = between::contract;
    DMatrixRMaj noise = drivingNoise(between, combination);
    return FixedPoint.solve(contraction.andThen(combination), noise, TOLERANCE)
        .filter(this::isCovariance);
  }

  /**
   * Follows the covariance on from the fixed point through a replay's own losses, and returns the
   * mean MSD.
   */
  private SteadyRound overReplay(
      BetweenRounds between, DMatrixRMaj start, IntFunction<Combination> replay) {
    DMatrixRMaj state = start.copy();
    DMatrixRMaj adapted = layout.zero();
    DMatrixRMaj disturbance = between.disturbance();
    int length = Arrivals.REPLAYED_ROUNDS;
    double[] mean = new double[layout.nodes];
    double[] byAge = new double[rounds.every()];
    for (int round = -SETTLING_ROUNDS; round < length; round++) {
      between.contract(state, adapted);
      CommonOps_DDRM.addEquals(adapted, disturbance);
      replay.apply(Math.floorMod(round, length)).apply(adapted, state);
      if (round >= 0) {
        SteadyRound reported = overRound(between, state);
        Arrays.setAll(mean, node -> mean[node] + reported.nodes()[node] / length);
        Arrays.setAll(byAge, age -> byAge[age] + reported.network()[age] / length);
      }
    }
    return new SteadyRound(mean, byAge);
  }

  /** Returns a source that gives each node's MSD after iteration 1, then 2, and so on. */
  public Supplier<double[]> learningCurve() {
    Supplier<double[]> curve = curveOfIndependentRounds();
    Optional<IntFunction<Combination>> replay = combining.replay(layout);
    BetweenRounds between = betweenRounds(rounds.every());
    Optional<DMatrixRMaj> state = replay.flatMap(any -> fixedPoint(between));
    if (state.isEmpty()) {
      return curve;
    }
    // The replay's correction is one of the noise floor, so it comes in as the curve nears that.
    double[] floor = overRound(between, state.get()).nodes();
    double[] corrected = overReplay(between, state.get(), replay.orElseThrow()).nodes();
    return () -> {
      double[] msd = curve.get();
      double[] shifted = msd.clone();
      for (int node = 0; node < msd.length; node++) {
        shifted[node] += (corrected[node] / floor[node] - 1) * Math.min(msd[node], floor[node]);
      }
      return shifted;
    };
  }

  private Supplier<double[]> curveOfIndependentRounds() {
    return new Supplier<>() {
      private final BetweenRounds between = betweenRounds(1);
      private final DMatrixRMaj state = layout.initial();
      private final DMatrixRMaj adapted = layout.zero();
      private Combination combination = combining.in(1, layout);
      private double[] combined = layout.nodeMsd(state);
      private final Optional<Holding> holding = holding(betweenRounds(rounds.every()));
      private int iteration;

      @Override
      public double[] get() {
        between.observe(state, adapted);
        if (rounds.isRound(++iteration)) {
          combination.apply(adapted, state);
          combined = layout.nodeMsd(state);
          if (holding.isPresent()) {
            holding.get().advance(adapted);
            combined = holding.get().reported(combined);
          }
          if (rounds.round(iteration) <= warmUp) {
            combination = combining.in(rounds.round(iteration) + 1, layout);
          }
        } else {
          state.setTo(adapted);
        }
        return rounds.holdsReports() || holding.isPresent()
            ? aged(combined, iteration % rounds.every())
            : layout.nodeMsd(combineFirst ? adapted : state);
      }
    };
  }

  /** Returns the iterations to 90% of the drop to {@code steadyMsd}, unless over {@code limit}. */
  public OptionalInt iterationsToConverge(double steadyMsd, int limit) {
    Supplier<double[]> curve = learningCurve();
    return Convergence.iterations(
        model.initialMsd(), steadyMsd, limit, iteration -> network(curve.get()));
  }

  /**
   * Returns the paper's bound M lambda_max(Y) / (1 - lambda_max(B B')) on the first-order steady
   * MSD of ATC. It needs a denominator above zero, which many stable networks lack, and no delays,
   * rounds or drift.
   */
  public OptionalDouble paperBound() {
    if (warmUp > 0 || beyondPaper || combineFirst || model.randomWalk() > 0) {
      return OptionalDouble.empty();
    }
    Combination combination = combining.in(1, layout);
    DMatrixRMaj gain = layout.identity();
    maps.adaptation(1).apply(gain, gain);
    combination.apply(gain, gain);
    double contraction = largestEigenvalue(layout.blocks(gain, false));
    if (contraction >= 1) {
      return OptionalDouble.empty();
    }
    List<DMatrixRMaj> noise = layout.blocks(drivingNoise(betweenRounds(1), combination), true);
    return OptionalDouble.of(model.dimension() * largestEigenvalue(noise) / (1 - contraction));
  }

  /**
   * Returns the hold that gives each node its lowest steady MSD, for firmware with {@link
   * #BEST_HOLD}.
   */
  public List<Integer> bestHolds() {
    BetweenRounds between = betweenRounds(rounds.every());
    return fixedPoint(between)
        .flatMap(state -> steadyHolding(between, state))
        .map(Holding::best)
        .orElse(Collections.nCopies(holds.length, 0));
  }

  private Optional<Holding> holding(BetweenRounds round) {
    if (Arrays.stream(holds).allMatch(hold -> hold == 0)) {
      return Optional.empty();
    }
    return combining
        .totals(layout)
        .map(totals -> new Holding(layout, totals, round, holds, staleness(rounds.every())));
  }

  private Optional<Holding> steadyHolding(BetweenRounds between, DMatrixRMaj combined) {
    Optional<Holding> holding = holding(between);
    if (holding.isEmpty()) {
      return holding;
    }
    DMatrixRMaj adapted = layout.zero();
    between.contract(combined, adapted);
    CommonOps_DDRM.addEquals(adapted, between.disturbance());
    return Optional.of(holding.get().steadyAt(adapted));
  }

  private BetweenRounds betweenRounds(int length) {
    return new BetweenRounds(layout, maps, order == Order.EXACT, length);
  }

  private static DMatrixRMaj drivingNoise(BetweenRounds between, Combination combination) {
    DMatrixRMaj noise = between.disturbance();
    combination.apply(noise, noise);
    return noise;
  }

  /** Returns what nodes report over a round that starts from a combination. */
  private SteadyRound overRound(BetweenRounds between, DMatrixRMaj combined) {
    double[] own = layout.nodeMsd(combined);
    double[] fresh =
        steadyHolding(between, combined).map(holding -> holding.reported(own)).orElse(own);
    double[] byAge = new double[rounds.every()];
    if (rounds.holdsReports() || (rounds.every() == 1 && !combineFirst)) {
      Arrays.fill(byAge, network(fresh));
      Arrays.setAll(byAge, age -> byAge[age] + staleness(age));
      return new SteadyRound(aged(fresh, (rounds.every() - 1) / 2.0), byAge);
    }
    List<double[]> reports = between.deviations(combined);
    if (!combineFirst) {
      reports.set(reports.size() - 1, fresh);
    }
    // The last report is that of the next combination, so its age is 0.
    Arrays.setAll(byAge, age -> network(reports.get(Math.floorMod(age - 1, byAge.length))));
    double[] means =
        IntStream.range(0, fresh.length)
            .mapToDouble(
                node ->
                    reports.stream().mapToDouble(report -> report[node]).average().orElseThrow())
            .toArray();
    return new SteadyRound(means, byAge);
  }

  private double[] aged(double[] deviations, double iterations) {
    return Arrays.stream(deviations).map(msd -> msd + staleness(iterations)).toArray();
  }

  /** A held estimate falls behind by the walk's variance, which is independent of its error. */
  private double staleness(double iterations) {
    return iterations * model.dimension() * model.randomWalk();
  }

  /** An unstable recursion also has a fixed point, but that one has a negative eigenvalue. */
  private boolean isCovariance(DMatrixRMaj state) {
    for (DMatrixRMaj block : layout.blocks(state, false)) {
      double slack = 1e3 * TOLERANCE * CommonOps_DDRM.elementMaxAbs(block);
      CommonOps_DDRM.addEquals(block, slack, CommonOps_DDRM.identity(block.numRows));
      if (!Matrices.choleskyInPlace(block)) {
        return false;
      }
    }
    return true;
  }

  private static double largestEigenvalue(List<DMatrixRMaj> blocks) {
    return blocks.stream().mapToDouble(Matrices::largestEigenvalue).max().orElseThrow();
  }
}
