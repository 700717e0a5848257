package io.hopsim.settings.internal;

import io.hopsim.settings.internal.text.ValueText;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The values of a sweep: a list whose items may be ranges such as {@code 10..250 step 20}. */
public final class Sweep {
  private static final String QUANTITY =
      "([+-]?\\d{0,20}\\.?\\d{1,20}(?:e[+-]?\\d{1,2})?)\\s*(?!step)([\\p{L}%]*)";
  private static final Pattern RANGE =
      Pattern.compile(
          "(?i)" + QUANTITY + "\\s*\\.\\.\\s*" + QUANTITY + "(?:\\s*step\\s*" + QUANTITY + ")?");

  private Sweep() {}

  public static List<String> values(String text) {
    Set<String> values = new LinkedHashSet<>();
    for (String item : ValueText.split(text)) {
      Matcher range = RANGE.matcher(item);
      for (String value : range.matches() ? expand(item, range) : List.of(item)) {
        if (!values.add(value)) {
          throw new IllegalArgumentException(
              "the value " + value + " comes twice; list it once, with a point for decimals");
        }
      }
      requireFew(BigDecimal.valueOf(values.size()));
    }
    return List.copyOf(values);
  }

  /** Counts in decimal, so that steps of 0.1 land on 0.3. */
  private static List<String> expand(String item, Matcher range) {
    BigDecimal first = new BigDecimal(range.group(1));
    BigDecimal span = new BigDecimal(range.group(3)).subtract(first);
    BigDecimal step =
        range.group(5) == null ? BigDecimal.ONE : new BigDecimal(range.group(5)).abs();
    List<String> units =
        Stream.of(range.group(2), range.group(4), range.group(6))
            .filter(unit -> unit != null && !unit.isEmpty())
            .distinct()
            .toList();
    if (range.group(5) == null && span.stripTrailingZeros().scale() > 0) {
      throw new IllegalArgumentException("'" + item + "' needs a step, as in 0..0.5 step 0.1");
    }
    if (step.signum() == 0 || units.size() > 1) {
      throw ValueText.refusal(
          item, "one unit throughout and a step above 0, as in 0..0.5 step 0.1");
    }
    BigDecimal count = span.abs().divideToIntegralValue(step).add(BigDecimal.ONE);
    requireFew(count);
    String unit = units.isEmpty() ? "" : units.get(0);
    List<String> values = new ArrayList<>();
    for (long i = 0; i < count.intValue(); i++) {
      BigDecimal value = first.add(step.multiply(BigDecimal.valueOf(i * span.signum())));
      values.add(value.stripTrailingZeros().toPlainString() + unit);
    }
    return values;
  }

  private static void requireFew(BigDecimal count) {
    if (count.compareTo(BigDecimal.valueOf(Expansion.MOST_CASES)) > 0) {
      throw new IllegalArgumentException(
          "over the limit of " + Expansion.MOST_CASES + " sweep points; take larger steps");
    }
  }
}
