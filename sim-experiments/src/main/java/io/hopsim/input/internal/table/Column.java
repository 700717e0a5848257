package io.hopsim.input.internal.table;

import io.hopsim.input.internal.Account;
import io.hopsim.input.internal.DecimalMark;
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
    boolean headedByUnit =
        unit.isEmpty() && other.equals("time") && Quantity.TIME.factor(heading).isPresent();
    return new Column(heading, other, headedByUnit ? heading : unit);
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

  private boolean isConverted() {
    return isPowerInDecibels() || factor().orElse(1.0) != 1;
  }

  private boolean isPowerInDecibels() {
    return meaning.contains("_variance") && unit.equalsIgnoreCase("dB");
  }

  /** Returns a cell in the base unit. One that is no plain number is left for its user to judge. */
  String convert(String cell, DecimalMark decimals) {
    if (unit.isEmpty() || cell.endsWith("%") || !isConverted()) {
      return cell;
    }
    try {
      double value = decimals.parse(cell);
      BigDecimal scaled =
          BigDecimal.valueOf(value).multiply(BigDecimal.valueOf(factor().orElse(1.0)));
      String text =
          Double.toString(
              isPowerInDecibels() ? StrictMath.pow(10, value / 10) : scaled.doubleValue());
      return decimals == DecimalMark.COMMA ? text.replace('.', ',') : text;
    } catch (IllegalArgumentException e) {
      return cell;
    }
  }

  /** Enters a column that is used in the account. */
  void explain(Account account) {
    boolean speaksForItself = heading.equals(meaning) || meaning.startsWith(Schema.READING);
    String use = speaksForItself ? heading : heading + " as " + meaning;
    String base = quantity().map(Quantity::base).orElse("a power");
    account.used(isConverted() ? use + " (converted to " + base + ")" : use);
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
