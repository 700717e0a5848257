package io.hopsim.input.internal.table;

import io.hopsim.input.Decimals;
import io.hopsim.input.internal.Account;
import io.hopsim.input.internal.Quantity;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * One column of a table, or one attribute of a graph.
 *
 * @param heading as the file writes it
 * @param meaning its standard name; empty if it is unknown, and "-" if it is skipped on purpose
 * @param unit as written; empty if there is none
 */
public record Column(String heading, String meaning, String unit) {
  static final String SKIPPED = "-";

  public boolean isUsed() {
    return !meaning.isEmpty() && !meaning.equals(SKIPPED);
  }

  /** A column of times may have just its unit as its heading, such as "hour". */
  Column meaning(String other) {
    return new Column(
        heading,
        other,
        unit.isEmpty() && other.equals("time") && Quantity.TIME.factor(heading).isPresent()
            ? heading
            : unit);
  }

  /** Returns the factor to the base unit, if the column's unit is one of its quantity. */
  public Optional<Double> factor() {
    return quantity().flatMap(quantity -> quantity.factor(unit));
  }

  Optional<Quantity> quantity() {
    return Optional.ofNullable(
        switch (meaning) {
          case "x", "y", "z", "position" -> Quantity.LENGTH;
          case "battery", "budget", "broadcast_cost" -> Quantity.ENERGY;
          case "harvest" -> Quantity.POWER;
          case "delivery" -> Quantity.SHARE;
          case "time" -> Quantity.TIME;
          default -> null;
        });
  }

  private boolean isPowerInDecibels() {
    return meaning.contains("_variance") && unit.equalsIgnoreCase("dB");
  }

  /** Returns a cell in the base unit. One that is no plain number is left for its user to judge. */
  String convert(String cell, Decimals decimals) {
    if (unit.isEmpty()
        || cell.endsWith("%")
        || (factor().orElse(1.0) == 1 && !isPowerInDecibels())) {
      return cell;
    }
    try {
      double value = decimals.parse(cell);
      String text =
          Double.toString(
              isPowerInDecibels()
                  ? StrictMath.pow(10, value / 10)
                  : BigDecimal.valueOf(value)
                      .multiply(BigDecimal.valueOf(factor().orElseThrow()))
                      .doubleValue());
      return decimals == Decimals.COMMA ? text.replace('.', ',') : text;
    } catch (IllegalArgumentException e) {
      return cell;
    }
  }

  /** Enters a column that is used in the account. */
  void explain(Account account) {
    boolean converted = isPowerInDecibels() || factor().orElse(1.0) != 1;
    account.used(
        (heading.equals(meaning) || meaning.startsWith(Schema.READING)
                ? heading
                : heading + " as " + meaning)
            + (converted
                ? " (converted to " + quantity().map(Quantity::base).orElse("a power") + ")"
                : ""));
    if (!unit.isEmpty()
        && quantity().isPresent()
        && factor().isEmpty()
        && !meaning.equals("time")) {
      account.guessed(
          "'" + heading + "' needs no conversion", "hopsim does not know the unit " + unit);
    } else if (Quantity.lacksVoltage(unit)) {
      account.guessed(
          "'" + heading + "' is at " + Quantity.USUAL_VOLTS + " V",
          "for another supply, write the unit as mAh at 3.6 V");
    }
    if (factor().isPresent()
        && List.of(Quantity.ENERGY, Quantity.POWER).contains(quantity().orElseThrow())) {
      account.inJoules(meaning);
    }
  }
}
