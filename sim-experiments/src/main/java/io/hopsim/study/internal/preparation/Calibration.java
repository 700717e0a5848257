package io.hopsim.study.internal.preparation;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What had to be measured before a case could run.
 *
 * @param stepScale the factor on every step size
 * @param targetDb the steady MSD that it was tuned to; NaN if none
 * @param note what fell short; empty if nothing did
 */
public record Calibration(
    double stepScale, double targetDb, boolean onTarget, int iterations, String note) {
  static Calibration none(int iterations) {
    return untuned(iterations, "");
  }

  static Calibration untuned(int iterations, String note) {
    return new Calibration(1, Double.NaN, true, iterations, note);
  }

  /** Returns nothing for a damaged file, since measuring again gives the same answer. */
  static Optional<Calibration> parse(String json) {
    try {
      Map<String, Object> fields = Objects.requireNonNullElse(JSON.std.mapFrom(json), Map.of());
      if (fields.get("step_scale") instanceof Number scale
          && scale.doubleValue() > 0
          && fields.get("iterations") instanceof Integer iterations
          && iterations > 0
          && fields.get("on_target") instanceof Boolean onTarget
          && fields.get("note") instanceof String note) {
        double targetDb =
            fields.get("target_db") instanceof Number db ? db.doubleValue() : Double.NaN;
        return Optional.of(
            new Calibration(scale.doubleValue(), targetDb, onTarget, iterations, note));
      }
      return Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  String toJson() {
    Map<String, Object> fields = new TreeMap<>();
    fields.put("step_scale", stepScale);
    fields.put("target_db", targetDb);
    fields.put("on_target", onTarget);
    fields.put("iterations", iterations);
    fields.put("note", note);
    try {
      return JSON.std.asString(fields) + "\n";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Calibration lasting(int length) {
    return new Calibration(stepScale, targetDb, onTarget, length, note);
  }

  Calibration tuned(double scale, double toDb, String shortfall) {
    String separator = note.isEmpty() || shortfall.isEmpty() ? "" : "; ";
    return new Calibration(
        scale, toDb, shortfall.isEmpty(), iterations, note + separator + shortfall);
  }
}
