package io.hopsim.scenario.internal.protocol;

import io.hopsim.agent.Departure;
import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.exchange.internal.common.WireFormat;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Rounds;
import io.hopsim.kalman.internal.DiffusionKalman;
import io.hopsim.model.DataModel;
import io.hopsim.model.NodeProfile;
import io.hopsim.scenario.internal.data.DataKeys;
import io.hopsim.scenario.internal.radio.RadioKeys;
import io.hopsim.scenario.internal.site.NodeValues;
import io.hopsim.settings.Settings;
import io.hopsim.simulation.Change;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Warns of settings that run as written, but whose results would mislead without a word. */
final class Pitfalls {
  /** Up to this dimension, 1 / |u|^2 of a Gaussian regressor has no finite mean. */
  private static final int LARGEST_HEAVY_TAILED = 2;

  /** The deviations of a random walk within which nearly all trials stay. */
  private static final double WALK_DEVIATIONS = 3;

  /** The step size from which NLMS diverges if its epsilon is negligible. */
  private static final double NLMS_LIMIT = 2;

  /** An epsilon that moves that limit by less than this is negligible. */
  private static final double NEGLIGIBLE = 1e-3;

  private static final int HALF_BITS = 16;

  private static final double LEAST_NORMAL_HALF = Math.scalb(1.0, WireFormat.LEAST_HALF_EXPONENT);

  private Pitfalls() {}

  static void warn(NodeValues values, Protocol protocol, int iterations) {
    DataModel model = protocol.agents().weighting().model();
    warnOfHeavyTails(values, model);
    warnOfUnstableNlms(values, model);
    warnOfRange(values, largestEntry(model, protocol.changes(), iterations));
    warnOfSleepingClocks(values, protocol.rounds());
    warnOfIdleRetries(values, protocol);
    warnOfIdleHold(values, protocol);
    if (protocol.agents().algorithm() instanceof DiffusionKalman
        && protocol.changes().stream().anyMatch(Change.Noise.class::isInstance)) {
      values.warn(ProtocolKeys.ALGORITHM, "the filters keep the noise variances of the start");
    }
  }

  private static void warnOfHeavyTails(NodeValues values, DataModel model) {
    Settings settings = values.settings();
    if (settings.get(ProtocolKeys.NORMALIZED)
        && !settings.has(ProtocolKeys.EPSILON)
        && model.dimension() <= LARGEST_HEAVY_TAILED) {
      values.warn(
          ProtocolKeys.NORMALIZED,
          "NLMS with M of 1 or 2 has heavy tails: a rare tiny regressor makes a huge step, so the"
              + " mean MSD never settles; set lms.epsilon to about a tenth of the regressors'"
              + " variance");
    }
  }

  /**
   * A large epsilon makes NLMS into LMS with the step divided by it. The sum of the two limits is
   * exact at both ends, and on the safe side between them.
   */
  private static void warnOfUnstableNlms(NodeValues values, DataModel model) {
    if (!values.settings().get(ProtocolKeys.NORMALIZED)) {
      return;
    }
    double epsilon = values.settings().get(ProtocolKeys.EPSILON);
    for (NodeProfile profile : model.profiles()) {
      if (profile.stepSize() < NLMS_LIMIT) {
        continue;
      }
      double room = epsilon * profile.meanSquareStabilityLimit();
      if (room < NEGLIGIBLE) {
        values.warn(DataKeys.STEP_SIZE, "NLMS is unstable from a step size of 2; lower it");
        return;
      }
      if (profile.stepSize() >= NLMS_LIMIT + room) {
        String limit = String.format(Locale.ROOT, "a step size of %.4g", NLMS_LIMIT + room);
        String risk = "with this lms.epsilon, NLMS may be unstable from " + limit;
        values.warn(DataKeys.STEP_SIZE, risk + "; lower it");
        return;
      }
    }
  }

  private static double largestEntry(DataModel model, List<Change> changes, int iterations) {
    List<Double> entries = new ArrayList<>(model.parameter());
    for (Change change : changes) {
      if (change instanceof Change.Parameter moved) {
        entries.addAll(moved.parameter());
      }
    }
    return entries.stream().mapToDouble(Math::abs).max().orElseThrow()
        + WALK_DEVIATIONS * Math.sqrt(model.randomWalk() * iterations);
  }

  private static void warnOfRange(NodeValues values, double largest) {
    if (values.settings().get(ProtocolKeys.BITS) != HALF_BITS) {
      return;
    }
    String reach = String.format(Locale.ROOT, ", and the parameter reaches %.6g", largest);
    if (largest > WireFormat.LARGEST_HALF) {
      String harm = "16 bits hold at most 65504" + reach + ", so what is sent is clipped";
      values.warn(ProtocolKeys.BITS, harm + "; use 32 bits, or a larger unit");
    } else if (largest > 0 && largest < LEAST_NORMAL_HALF) {
      String harm = "16 bits lose their digits below 6.1e-5" + reach + " at most";
      values.warn(ProtocolKeys.BITS, harm + "; use 32 bits, or a smaller unit");
    }
  }

  private static void warnOfSleepingClocks(NodeValues values, Rounds rounds) {
    Settings settings = values.settings();
    boolean drifts = settings.get(ProtocolKeys.DRIFT) > 0;
    if (rounds.every() > 1
        && (drifts || settings.get(ProtocolKeys.OFFSET) > 0)
        && !settings.get(RadioKeys.MAC).isSlotted()) {
      values.warn(
          drifts ? ProtocolKeys.DRIFT : ProtocolKeys.OFFSET,
          "radios sleep between rounds by their own clocks, so a frame that comes before its"
              + " listener wakes is lost; radio.mac=tdma keeps them in step");
    }
  }

  private static void warnOfIdleRetries(NodeValues values, Protocol protocol) {
    boolean mayAddress =
        protocol.agents().algorithm().departures().contains(Departure.OWN_ALGORITHM)
            || (protocol.field().mode() == RelayMode.SYNC && maySum(values, protocol));
    if (values.settings().get(RadioKeys.RETRIES) > 0 && !mayAddress) {
      values.warn(
          RadioKeys.RETRIES,
          "has no effect where every frame is a broadcast; radio.repeats covers those");
    }
  }

  private static boolean maySum(NodeValues values, Protocol protocol) {
    if (protocol.loaded().isPresent()) {
      return protocol.loaded().get().firmware().aggregation().isPresent();
    }
    return protocol.has(AlgorithmChoice.Feature.SUMS)
        || !values.settings().under("planner.choose").isEmpty();
  }

  private static void warnOfIdleHold(NodeValues values, Protocol protocol) {
    if (protocol.safeguards().holds().get(0) == 0) {
      return;
    }
    // A planner that chooses the rounds has nodes report their combinations, unless told otherwise.
    boolean reportsLatest =
        protocol.rounds().report() == Rounds.Report.LATEST
            && (protocol.rounds().every() > 1 || values.settings().has(ProtocolKeys.REPORT));
    if (!maySum(values, protocol)) {
      values.warn(
          ProtocolKeys.HOLD,
          "has no effect on relays, which have no total to hold; relay.max-age keeps their"
              + " estimates");
    } else if (reportsLatest) {
      values.warn(
          ProtocolKeys.HOLD,
          "has no effect on nodes that report what they have adapted; set lms.report=combined");
    }
  }
}
