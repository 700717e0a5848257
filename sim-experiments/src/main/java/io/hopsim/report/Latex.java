package io.hopsim.report;

import static java.util.stream.Collectors.joining;

import io.hopsim.report.LatexText.Glyph;
import io.hopsim.results.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The summary as a table for a manuscript, with no package needed. A table that is too wide or too
 * long for a page is cut into parts that fit.
 */
final class Latex {
  /** The text width of the article class at 10 points. Its larger sizes have wider pages. */
  private static final double PAGE_POINTS = 345;

  /** Twice the \tabcolsep below. */
  private static final double GAP_POINTS = 6;

  /** Leaves room for a column of row numbers beside any cell. */
  private static final double WIDEST_CELL_POINTS = 300;

  /** An article's page holds 57 lines of this size; the rest is for headings and a caption. */
  private static final int MOST_LINES = 44;

  private static final String OPENING =
      """
      % Use \\input{summary} in a manuscript, or run pdflatex on this file alone.
      \\expandafter\\ifx\\csname @nodocument\\endcsname\\relax \\def\\hopsimEnd{}\\else
      \\def\\hopsimEnd{\\end{document}}\\documentclass{article}\\begin{document}\\fi
      \\begingroup\\footnotesize\\frenchspacing\\setlength{\\tabcolsep}{3pt}%
      """;

  private static final String BETWEEN_PARTS = "\\par\\medskip\n";

  /** A cell's lines as LaTeX code, and the width of the widest. */
  private record Cell(List<String> lines, double width) {}

  /** A heading and the cells below it. */
  private record Column(List<Cell> cells, String alignment) {
    double width() {
      return GAP_POINTS + cells.stream().mapToDouble(Cell::width).max().orElse(0);
    }
  }

  private Latex() {}

  static String table(Summary summary) {
    List<List<String>> rows = summary.rows();
    List<Column> columns = new ArrayList<>();
    for (int index = 0; index < rows.get(0).size(); index++) {
      int place = index;
      columns.add(
          column(rows.stream().map(row -> row.get(place)).toList(), index == 0 ? "l" : "r"));
    }
    String parts =
        sideBySide(columns, namingColumns(rows)).stream()
            .flatMap(part -> tabulars(part).stream())
            .collect(joining(BETWEEN_PARTS));
    StringBuilder tex = new StringBuilder(OPENING + LatexText.DEFINITIONS + parts);
    if (parts.contains(LatexText.UNKNOWN)) {
      tex.append(BETWEEN_PARTS + "\\noindent ");
      tex.append("U+ and a Unicode number stand for a character that the fonts lack.\\par\n");
    }
    tex.append("\\endgroup\n");
    summary.notes().forEach(note -> tex.append("% " + note.replaceAll("\\R|\\p{Cc}", " ") + "\n"));
    return tex + "\\hopsimEnd\n";
  }

  /** Returns how many of the first columns it takes to tell the rows apart. */
  private static int namingColumns(List<List<String>> rows) {
    for (int count = 1; count <= rows.get(0).size(); count++) {
      int first = count;
      if (rows.stream().map(row -> row.subList(0, first)).distinct().count() == rows.size()) {
        return count;
      }
    }
    return 1;
  }

  /** Each part starts with the columns that name a row, or with numbers if those are too wide. */
  private static List<List<Column>> sideBySide(List<Column> columns, int naming) {
    if (width(columns) <= PAGE_POINTS) {
      return List.of(columns);
    }
    List<Column> repeated = columns.subList(0, naming);
    List<Column> rest = columns.subList(naming, columns.size());
    double widest = rest.stream().mapToDouble(Column::width).max().orElse(0);
    if (width(repeated) + Math.max(widest, PAGE_POINTS / 3) > PAGE_POINTS) {
      List<String> numbers =
          IntStream.range(0, columns.get(0).cells().size())
              .mapToObj(row -> row == 0 ? "row" : Integer.toString(row))
              .toList();
      repeated = List.of(column(numbers, "r"));
      rest = columns;
    }
    List<List<Column>> parts = new ArrayList<>();
    List<Column> part = new ArrayList<>(repeated);
    for (Column column : rest) {
      if (width(part) + column.width() > PAGE_POINTS) {
        parts.add(part);
        part = new ArrayList<>(repeated);
      }
      part.add(column);
    }
    parts.add(part);
    return parts;
  }

  private static double width(List<Column> columns) {
    return columns.stream().mapToDouble(Column::width).sum();
  }

  /** A tabular cannot break across pages, so a long one becomes several, each with the headings. */
  private static List<String> tabulars(List<Column> columns) {
    List<String> tabulars = new ArrayList<>();
    List<String> body = new ArrayList<>();
    for (int row = 1; row < columns.get(0).cells().size(); row++) {
      List<String> lines = lines(columns, row);
      if (!body.isEmpty() && body.size() + lines.size() > MOST_LINES) {
        tabulars.add(tabular(columns, body));
        body.clear();
      }
      body.addAll(lines);
    }
    tabulars.add(tabular(columns, body));
    return tabulars;
  }

  private static String tabular(List<Column> columns, List<String> body) {
    return "\\noindent\\begin{tabular}{"
        + columns.stream().map(Column::alignment).collect(joining())
        + "}\n\\hline\n"
        + String.join("", lines(columns, 0))
        + "\\hline\n"
        + String.join("", body)
        + "\\hline\n\\end{tabular}%\n";
  }

  private static List<String> lines(List<Column> columns, int row) {
    List<List<String>> cells =
        columns.stream().map(column -> column.cells().get(row).lines()).toList();
    int height = cells.stream().mapToInt(List::size).max().orElse(0);
    return IntStream.range(0, height)
        .mapToObj(
            line ->
                cells.stream()
                    .map(cell -> line < cell.size() ? cell.get(line) : "")
                    .collect(joining(" & ", "", " \\\\\n")))
        .toList();
  }

  /** No key has a space or a star, so a heading with one is over figures and not over names. */
  private static Column column(List<String> texts, String alignment) {
    boolean figures = texts.get(0).contains(" ") || texts.get(0).contains("*");
    List<Cell> cells = new ArrayList<>();
    for (String text : texts) {
      cells.add(cell(figures ? text.replace("+/-", "±").replaceFirst("^-(?=\\d)", "−") : text));
    }
    return new Column(cells, alignment);
  }

  private static Cell cell(String text) {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder();
    double width = 0;
    double widest = 0;
    for (Glyph glyph : LatexText.glyphs(text)) {
      if (width + glyph.width() > WIDEST_CELL_POINTS) {
        lines.add(line.toString());
        line.setLength(0);
        width = 0;
      }
      line.append(glyph.code());
      width += glyph.width();
      widest = Math.max(widest, width);
    }
    lines.add(line.toString());
    // TeX would set a run of spaces as one.
    return new Cell(lines.stream().map(code -> code.replace("  ", " ~")).toList(), widest);
  }
}
