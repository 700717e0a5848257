package io.hopsim.settings.internal;

import static java.util.stream.Collectors.joining;

import io.hopsim.settings.Key;
import io.hopsim.settings.internal.text.ValueText;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;

/**
 * A key as written, taken apart: {@code [variant.NAME.][sweep.][at.ITERATION.]KEY[.NODE]}.
 *
 * @param variant empty if it is for all variants
 * @param iteration zero unless it is a change during the run
 * @param node empty if it is for all nodes
 */
public record Address(String variant, boolean swept, int iteration, Key<?> key, String node) {
  private static Pattern form(Vocabulary vocabulary) {
    return Pattern.compile(
        "(?is)(?:variant\\.(.+?)\\.(?=(?:sweep|at|"
            + vocabulary.keys().stream()
                .map(key -> key.name().replaceFirst("\\..*", ""))
                .distinct()
                .collect(joining("|"))
            + ")(?:\\.|$))|variant\\.([^.]+)\\.)?(sweep\\.)?(?:at\\.([^.]*)\\.)?(.*)");
  }

  /** Throws IllegalArgumentException, with the nearest valid key, if the text names none. */
  static Address parse(String text, Vocabulary vocabulary) {
    Matcher parts = form(vocabulary).matcher(text);
    parts.matches();
    String variant =
        Objects.requireNonNullElse(parts.group(1), Objects.requireNonNullElse(parts.group(2), ""));
    String rest = parts.group(5);
    String name = ValueText.fold(rest);
    if (parts.group(4) != null && !parts.group(4).matches("0*[1-9]\\d{0,8}")) {
      String remedy = "count them from 1, as in at.1000.model.parameter";
      throw new IllegalArgumentException("'" + parts.group(4) + "' is not an iteration; " + remedy);
    }
    int iteration = parts.group(4) == null ? 0 : Integer.parseInt(parts.group(4));
    List<Key<?>> keys = iteration > 0 ? vocabulary.changes() : vocabulary.keys();
    for (Key<?> key : keys) {
      boolean oneNode =
          iteration > 0 && vocabulary.isPerNode(key) && name.startsWith(key.name() + ".");
      if (oneNode || name.equals(key.name())) {
        String node = oneNode ? rest.substring(key.name().length() + 1) : "";
        return new Address(variant, parts.group(3) != null, iteration, key, node);
      }
    }
    if (iteration == 0
        && vocabulary.changes().stream()
            .anyMatch(key -> vocabulary.isPerNode(key) && name.startsWith(key.name() + "."))) {
      throw new IllegalArgumentException(
          "unknown key; give one node's value in a column of the node table, such as the budget"
              + " column");
    }
    Stream<String> names =
        Stream.concat(
            keys.stream().map(Key::name),
            rest.equals(text) ? Stream.of("include", "variants") : Stream.empty());
    String nearest =
        names.min(Comparator.comparingInt(known -> distance(name, known))).orElseThrow();
    throw new IllegalArgumentException(
        "unknown key; did you mean "
            + text.substring(0, text.length() - rest.length())
            + nearest
            + "? 'hopsim keys' lists them all");
  }

  /** People also leave out the first part of a key, as in "trials" for "run.trials". */
  private static int distance(String typed, String known) {
    LevenshteinDistance edits = LevenshteinDistance.getDefaultInstance();
    String start = typed.substring(0, Math.min(typed.length(), 100));
    return Math.min(
        2 * edits.apply(start, known),
        3 + 2 * edits.apply(start.replaceFirst(".*\\.", ""), known.replaceFirst(".*\\.", "")));
  }

  /** Returns the name of what is set, without the variant or the sweep. */
  public String target() {
    return (iteration > 0 ? "at." + iteration + "." : "")
        + key.name()
        + (node.isEmpty() ? "" : "." + node);
  }

  /** Returns whether setting this leaves no room for an earlier setting of {@code other}. */
  boolean displaces(Address other) {

    return target().equals(other.target()) || key.rivals().contains(other.target());
  }

  @Override
  public String toString() {
    return (variant.isEmpty() ? "" : "variant." + variant + ".")
        + (swept ? "sweep." : "")
        + target();
  }
}
