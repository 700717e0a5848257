package io.hopsim.scenario;

import io.hopsim.core.Nanos;
import io.hopsim.input.Decimals;
import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.Quantity;
import io.hopsim.input.internal.table.Schema;
import io.hopsim.scenario.internal.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The kinds of value that keys take. */
final class Values {
  static final Key.Syntax<String> FILE = new Key.Syntax<>("a file", text -> text);
  static final Key.Syntax<Double> POSITIVE = number("a number above 0", value -> value >= 1e-100);
  static final Key.Syntax<Double> NOT_NEGATIVE = number("a number, 0 or more", value -> value >= 0);
  static final Key.Syntax<Double> SHARE = between(0, 1, "");
  static final Key.Syntax<List<Double>> VECTOR =
      new Key.Syntax<>("numbers, such as `0.6, 0.8`", Values::vector);
  static final Key.Syntax<List<List<Double>>> MATRIX =
      new Key.Syntax<>(
          "rows, such as `1, 0.5; 0.5, 1`",
          text -> Stream.of(unbracket(text).split(";")).map(Values::vector).toList());
  static final Key.Syntax<Spread> SPREAD =
      new Key.Syntax<>("a number, `uniform(a, b)` or `log-uniform(a, b)`", Spread::parse);
  static final Key.Syntax<Double> ENERGY = new Key.Syntax<>("an energy", Values::energy);
  static final Key.Syntax<Double> POWER =
      new Key.Syntax<>(
          "an energy, or a power such as `1mW`",
          text -> energy(text.replaceFirst("(?i)(?<=[\\d. mu\\u00b5\\u03bc])w$", "J")));
  static final Key.Syntax<Long> DURATION =
      new Key.Syntax<>("a duration, such as `10ms`", Values::duration);
  static final Key.Syntax<Long> LASTING =
      new Key.Syntax<>(
          DURATION.description(),
          text ->
              Optional.of(duration(text))
                  .filter(nanos -> nanos > 0)
                  .orElseThrow(() -> refusal(text, "a duration above 0")));
  static final Key.Syntax<List<String>> NAMES = new Key.Syntax<>("names", Values::split);

  static final Key.Syntax<Boolean> BOOLEAN =
      new Key.Syntax<>(
          "`true`, `false`",
          text ->
              switch (fold(text)) {
                case "true", "yes", "on", "1" -> true;
                case "false", "no", "off", "0" -> false;
                default -> throw refusal(text, "true or false");
              });

  private static final Pattern QUANTITY = Pattern.compile("(?i)(.*?[\\d.])\\s*(\\p{L}*|m?ah.*)");

  private Values() {}

  /** Lower-cases in a way that no locale, nor a Turkish keyboard, can upset. */
  static String fold(String text) {
    return text.replace('\u0130', 'i')
        .replace('\u0131', 'i')
        .toLowerCase(Locale.ROOT)
        .replace('_', '-');
  }

  static Key.Syntax<Double> number(String description, DoublePredicate valid) {
    return new Key.Syntax<>(
        description,
        text -> {
          double value = Decimals.UNKNOWN.parse(text);
          if (!valid.test(value)) {
            throw refusal(text, description);
          }
          return value;
        });
  }

  static Key.Syntax<Double> between(int low, int high, String unit) {
    return withUnit(
        number("a number from " + low + " to " + high, value -> value >= low && value <= high),
        unit);
  }

  static Key.Syntax<Double> withUnit(Key.Syntax<Double> plain, String unit) {
    return unit.isEmpty()
        ? plain
        : new Key.Syntax<>(
            plain.description() + ", in " + unit,
            text -> plain.parser().apply(text.replaceFirst("(?i)\\s*" + unit + "$", "")));
  }

  static Key.Syntax<Integer> count(int low, int high) {
    String description =
        "a whole number"
            + (high == Integer.MAX_VALUE
                ? ", " + low + " or more"
                : " from " + low + " to " + high);
    // In "1.000" the point may well mark thousands, so it is read as a table of commas would be.
    return new Key.Syntax<>(
        description,
        text -> {
          double value = (text.contains(".") ? Decimals.COMMA : Decimals.POINT).parse(text);
          if (value < low || value > high || value != Math.rint(value)) {
            throw refusal(text, description);
          }
          return (int) value;
        });
  }

  static Key.Syntax<ColumnNames> columns(String key, Schema schema, String examples) {
    return new Key.Syntax<>(
        "columns, such as " + examples,
        text -> {
          ColumnNames names = ColumnNames.parse(key, split(text));
          names.meanings().values().forEach(meaning -> schema.named(meaning, names));
          return names;
        });
  }

  static Key.Syntax<Long> seed() {
    return new Key.Syntax<>(
        "a whole number",
        text -> {
          if (!text.matches("[+-]?\\d{1,18}")) {
            throw refusal(text, "a whole number of up to 18 digits");
          }
          return Long.parseLong(text);
        });
  }

  static Key.Syntax<String> choice(String... options) {
    List<String> names = List.of(options);
    return new Key.Syntax<>(
        "`" + String.join("`, `", names) + "`",
        text -> {
          String plain = fold(text).replaceAll("[- ]", "").replace("ised", "ized");
          return names.stream()
              .filter(name -> name.replace("-", "").equals(plain))
              .findFirst()
              .orElseThrow(() -> refusal(text, "one of " + String.join(", ", names)));
        });
  }

  /** One of the options, or the full name of a class that {@link Plugins} can make. */
  static Key.Syntax<String> choiceOrClass(Class<?> type, String... options) {
    Key.Syntax<String> builtIn = choice(options);
    return new Key.Syntax<>(
        builtIn.description() + ", or a class that implements `" + type.getSimpleName() + "`",
        text ->
            Plugins.isClassName(text)
                ? Plugins.constructor(text, type).getDeclaringClass().getName()
                : builtIn.parser().apply(text));
  }

  static Key.Syntax<List<String>> anyOf(String... options) {
    Key.Syntax<String> one = choice(options);
    return new Key.Syntax<>(
        "any of " + one.description(),
        text -> split(text).stream().map(one.parser()).distinct().toList());
  }

  /** A value, or a word that stands for none. */
  static <T> Key.Syntax<Optional<T>> orWord(String word, Key.Syntax<T> syntax) {
    return new Key.Syntax<>(
        "`" + word + "`, or " + syntax.description(),
        text -> {
          try {
            return fold(text).equals(word)
                ? Optional.empty()
                : Optional.of(syntax.parser().apply(text));
          } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(e.getMessage() + ", or " + word, e);
          }
        });
  }

  /** Splits at commas that are outside all brackets, and outside any item in quotation marks. */
  static List<String> split(String list) {
    List<String> items = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i <= list.length(); i++) {
      if (list.startsWith("\"", i) && list.substring(start, i).isBlank()) {
        i = Math.max(i, list.indexOf('"', i + 1));
      }
      char next = i < list.length() ? list.charAt(i) : ',';
      depth += next == '(' || next == '[' ? 1 : next == ')' || next == ']' ? -1 : 0;
      if (next == ',' && depth == 0) {
        items.add(list.substring(start, i).strip());
        start = i + 1;
      }
    }
    if (depth != 0) {
      throw new IllegalArgumentException(
          "the brackets in '" + list + "' do not match; close each one");
    }
    items.removeIf(String::isEmpty);
    if (items.isEmpty()) {
      throw refusal(list, "a list with commas between its items");
    }
    return items;
  }

  static IllegalArgumentException refusal(String text, String expected) {
    return new IllegalArgumentException("'" + text + "' is not valid; use " + expected);
  }

  static List<Double> vector(String text) {
    return Stream.of(unbracket(text.strip()).split("\\s*[,;]\\s*|\\s+", -1))
        .map(Decimals.POINT::parse)
        .toList();
  }

  private static String unbracket(String text) {
    return text.replaceFirst("^[\\[(](.*)[\\])]$", "$1").strip();
  }

  private static double energy(String text) {
    return quantity(
        text,
        "an energy, 0 or more, with no unit or with J, mJ, uJ, Wh or mAh",
        unit -> unit.isEmpty() ? 1 : Quantity.ENERGY.factor(unit).orElse(Double.NaN));
  }

  private static long duration(String text) {
    return Nanos.ofSeconds(
        text.equals("0")
            ? 0
            : quantity(
                text,
                "a duration with its unit: ns, us, ms, s, min, h or d",
                unit -> Quantity.TIME.factor(unit).orElse(Double.NaN)));
  }

  private static double quantity(String text, String expected, ToDoubleFunction<String> factor) {
    Matcher parts = QUANTITY.matcher(text);
    double value =
        !parts.matches()
            ? Double.NaN
            : Decimals.UNKNOWN.parse(parts.group(1)) * factor.applyAsDouble(fold(parts.group(2)));
    if (!(value >= 0)) {
      throw refusal(text, expected);
    }
    return value;
  }

  static <E extends Enum<E>> Key.Syntax<E> constant(Class<E> type) {
    List<E> constants = List.of(type.getEnumConstants());
    List<String> names = constants.stream().map(Spelling::of).toList();
    Key.Syntax<String> name = choice(names.toArray(String[]::new));
    return new Key.Syntax<>(
        name.description(), name.parser().andThen(names::indexOf).andThen(constants::get));
  }
}
