package io.hopsim.settings.internal.text;

import io.hopsim.input.internal.DecimalMark;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The words and lists of which values are made. */
public final class ValueText {
  private ValueText() {}

  /** Lower-cases in a way that no locale, nor a Turkish keyboard, can upset. */
  public static String fold(String text) {
    return text.replace('\u0130', 'i')
        .replace('\u0131', 'i')
        .toLowerCase(Locale.ROOT)
        .replace('_', '-');
  }

  /** Splits at commas that are outside all brackets, and outside any item in quotation marks. */
  public static List<String> split(String list) {
    List<String> items = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i <= list.length(); i++) {
      if (list.startsWith("\"", i) && list.substring(start, i).isBlank()) {
        i = Math.max(i, list.indexOf('"', i + 1));
      }
      char next = i < list.length() ? list.charAt(i) : ',';
      if (next == '(' || next == '[') {
        depth++;
      } else if (next == ')' || next == ']') {
        depth--;
      } else if (next == ',' && depth == 0) {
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

  public static IllegalArgumentException refusal(String text, String expected) {
    return new IllegalArgumentException("'" + text + "' is not valid; use " + expected);
  }

  public static List<Double> vector(String text) {
    return Stream.of(unbracket(text.strip()).split("\\s*[,;]\\s*|\\s+", -1))
        .map(DecimalMark.POINT::parse)
        .toList();
  }

  public static String unbracket(String text) {
    return text.replaceFirst("^[\\[(](.*)[\\])]$", "$1").strip();
  }

  /** Returns "a, b or c". */
  public static String either(List<String> names) {
    int last = names.size() - 1;
    return last < 1
        ? String.join("", names)
        : String.join(", ", names.subList(0, last)) + " or " + names.get(last);
  }
}
