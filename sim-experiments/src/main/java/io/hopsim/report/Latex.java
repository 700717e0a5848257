package io.hopsim.report;

import static java.util.stream.Collectors.joining;

import io.hopsim.results.Summary;
import java.util.List;
import java.util.Map;

/** The summary as a table for a manuscript, with no package needed. */
final class Latex {
  private static final Map<Character, String> SPELLED =
      Map.of(
          '\\',
          "\\textbackslash{}",
          '~',
          "\\textasciitilde{}",
          '^',
          "\\textasciicircum{}",
          '<',
          "\\textless{}",
          '>',
          "\\textgreater{}",
          '|',
          "\\textbar{}",
          '[',
          "{[}",
          '*',
          "{*}");

  private Latex() {}

  static String table(Summary summary) {
    List<String> rows =
        summary.rows().stream()
            .map(row -> row.stream().map(Latex::cell).collect(joining(" & ", "", " \\\\\n")))
            .toList();
    return "\\begin{tabular}{l"
        + "r".repeat(summary.rows().get(0).size() - 1)
        + "}\n\\hline\n"
        + rows.get(0)
        + "\\hline\n"
        + String.join("", rows.subList(1, rows.size()))
        + "\\hline\n\\end{tabular}\n"
        + summary.notes().stream()
            .map(note -> "% " + note.replaceAll("\\R", " ") + "\n")
            .collect(joining());
  }

  private static String cell(String text) {
    return text.chars()
        .mapToObj(code -> (char) code)
        .map(
            each ->
                "#$%&_{}".indexOf(each) >= 0
                    ? "\\" + each
                    : Character.isISOControl(each)
                        ? " "
                        : SPELLED.getOrDefault(each, each.toString()))
        .collect(joining())
        .replace("+/-", "$\\pm$")
        .replaceFirst("^-(?=\\d)", "\\$-\\$");
  }
}
