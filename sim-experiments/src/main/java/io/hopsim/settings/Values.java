package io.hopsim.settings;

import io.hopsim.core.Nanos;
import io.hopsim.input.internal.DecimalMark;
import io.hopsim.input.internal.Quantity;
import io.hopsim.settings.internal.text.Spelling;
import io.hopsim.settings.internal.text.ValueText;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The kinds of value that keys take. */
public final class Values {
  public static final Syntax<String> FILE = new Syntax<>("a file", text -> text);
  public static final Syntax<Double> POSITIVE =
      number("a number above 0", value -> value >= 1e-100);
  public static final Syntax<Double> NOT_NEGATIVE =
      number("a number, 0 or more", value -> value >= 0);
  public static final Syntax<Double> SHARE = between(0, 1, "");
  public static final Syntax<List<Double>> VECTOR =
      new Syntax<>("numbers, such as `0.6, 0.8`", ValueText::vector);
  public static final Syntax<List<List<Double>>> MATRIX =
      new Syntax<>(
          "rows, such as `1, 0.5; 0.5, 1`",
          text -> Stream.of(ValueText.unbracket(text).split(";")).map(ValueText::vector).toList());

  public static final Syntax<Double> ENERGY = new Syntax<>("an energy", Values::energy);
  public static final Syntax<Double> POWER =
      new Syntax<>(
          "an energy, or a power such as `1mW`",
          text -> energy(text.replaceFirst("(?i)(?<=[\\d. mu\\u00b5\\u03bc])w$", "J")));
  public static final Syntax<Long> DURATION =
      new Syntax<>("a duration, such as `10ms`", Values::duration);
  public static final Syntax<Long> LASTING =
      new Syntax<>(
          DURATION.description(),
          text ->
              Optional.of(duration(text))
                  .filter(nanos -> nanos > 0)
                  .orElseThrow(() -> ValueText.refusal(text, "a duration above 0")));
  public static final Syntax<List<String>> NAMES = new Syntax<>("names", ValueText::split);

  public static final Syntax<Boolean> BOOLEAN =
      new Syntax<>(
          "`true`, `false`",
          text ->
              switch (ValueText.fold(text)) {
                case "true", "yes", "on", "1" -> true;
                case "false", "no", "off", "0" -> false;
                default -> throw ValueText.refusal(text, "true or false");
              });

  private static final Pattern QUANTITY = Pattern.compile("(?i)(.*?[\\d.])\\s*(\\p{L}*|m?ah.*)");

  private Values() {}

  public static Syntax<Double> number(String description, DoublePredicate valid) {
    return new Syntax<>(
        description,
        text -> {
          double value = DecimalMark.UNKNOWN.parse(text);
          if (!valid.test(value)) {
            throw ValueText.refusal(text, description);
          }
          return value;
        });
  }

  public static Syntax<Double> between(int low, int high, String unit) {
    return withUnit(
        number("a number from " + low + " to " + high, value -> value >= low && value <= high),
        unit);
  }

  public static Syntax<Double> withUnit(Syntax<Double> plain, String unit) {
    if (unit.isEmpty()) {
      return plain;
    }
    return new Syntax<>(
        plain.description() + ", in " + unit,
        text -> plain.parser().apply(text.replaceFirst("(?i)\\s*" + unit + "$", "")));
  }

  public static Syntax<Integer> count(int low, int high) {
    String description =
        "a whole number"
            + (high == Integer.MAX_VALUE
                ? ", " + low + " or more"
                : " from " + low + " to " + high);
    // In "1.000" the point may well mark thousands, so it is read as a table of commas would be.
    return new Syntax<>(
        description,
        text -> {
          double value = (text.contains(".") ? DecimalMark.COMMA : DecimalMark.POINT).parse(text);
          if (value < low || value > high || value != Math.rint(value)) {
            throw ValueText.refusal(text, description);
          }
          return (int) value;
        });
  }

  public static Syntax<Long> seed() {
    return new Syntax<>(
        "a whole number",
        text -> {
          if (!text.matches("[+-]?\\d{1,18}")) {
            throw ValueText.refusal(text, "a whole number of up to 18 digits");
          }
          return Long.parseLong(text);
        });
  }

  public static Syntax<String> choice(String... options) {
    List<String> names = List.of(options);
    return new Syntax<>(
        "`" + String.join("`, `", names) + "`",
        text -> {
          String plain = ValueText.fold(text).replaceAll("[- ]", "").replace("ised", "ized");
          return names.stream()
              .filter(name -> name.replace("-", "").equals(plain))
              .findFirst()
              .orElseThrow(() -> ValueText.refusal(text, "one of " + String.join(", ", names)));
        });
  }

  /** A value, or a word that stands for none. */
  public static <T> Syntax<Optional<T>> orWord(String word, Syntax<T> syntax) {
    return new Syntax<>(
        "`" + word + "`, or " + syntax.description(),
        text -> {
          try {
            return ValueText.fold(text).equals(word)
                ? Optional.empty()
                : Optional.of(syntax.parser().apply(text));
          } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(e.getMessage() + ", or " + word, e);
          }
        });
  }

  private static double energy(String text) {
    return quantity(
        text,
        "an energy, 0 or more, with no unit or with J, mJ, uJ, Wh or mAh",
        unit -> unit.isEmpty() ? 1 : Quantity.ENERGY.factor(unit).orElse(Double.NaN));
  }

  private static long duration(String text) {
    String expected = "a duration with its unit: ns, us, ms, s, min, h or d";
    ToDoubleFunction<String> seconds = unit -> Quantity.TIME.factor(unit).orElse(Double.NaN);
    return text.equals("0") ? 0 : Nanos.ofSeconds(quantity(text, expected, seconds));
  }

  private static double quantity(String text, String expected, ToDoubleFunction<String> factor) {
    Matcher parts = QUANTITY.matcher(text);
    double value =
        !parts.matches()
            ? Double.NaN
            : DecimalMark.UNKNOWN.parse(parts.group(1))
                * factor.applyAsDouble(ValueText.fold(parts.group(2)));
    if (!(value >= 0)) {
      throw ValueText.refusal(text, expected);
    }
    return value;
  }

  public static <E extends Enum<E>> Syntax<E> constant(Class<E> type) {
    List<E> constants = List.of(type.getEnumConstants());
    List<String> names = constants.stream().map(Spelling::of).toList();
    Syntax<String> name = choice(names.toArray(String[]::new));
    return new Syntax<>(
        name.description(), name.parser().andThen(names::indexOf).andThen(constants::get));
  }
}
