package io.hopsim.report.internal.canvas;

import static java.util.Objects.requireNonNull;

import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import org.apache.pdfbox.pdmodel.PDDocument;

/** Charts need font metrics, which a bare server image may not have. */
public final class Fonts {
  private Fonts() {}

  public static boolean areUsable() {
    if (System.getProperty("java.awt.headless") == null) {
      System.setProperty("java.awt.headless", "true");
    }
    try {
      return Style.FONT.getStringBounds("x", new FontRenderContext(null, true, true)).getWidth()
          > 0;
    } catch (RuntimeException | LinkageError | InternalError e) {
      return false;
    }
  }

  /**
   * Liberation Sans comes with PDFBox, and has Arial's widths, so a figure is laid out alike
   * everywhere.
   */
  static InputStream file() {
    return requireNonNull(
        PDDocument.class.getResourceAsStream(
            "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf"));
  }

  /** Names each character of a text that the font has no glyph for, with its Unicode number. */
  public static List<String> lacking(String text) {
    return text.codePoints()
        .distinct()
        .filter(point -> !Style.FONT.canDisplay(point))
        .mapToObj(point -> String.format(Locale.ROOT, "%c (U+%04X)", point, point))
        .toList();
  }

  static Font load() {
    try (InputStream in = file()) {
      return Font.createFont(Font.TRUETYPE_FONT, in);
    } catch (IOException | FontFormatException e) {
      throw new IllegalStateException(e);
    }
  }
}
