package io.hopsim.report;

/** The files that a figure can be written as. */
public enum FigureFormat {
  /** For the report, which always has it. */
  SVG,
  /** Vector PDF with its font embedded, 3.5 inches wide. */
  PDF,
  /** The same at 600 dots per inch. */
  PNG
}
