package io.hopsim.report;

import java.awt.Font;
import java.awt.font.FontRenderContext;

/** Charts need font metrics, which a bare server image may not have. */
final class Fonts {
  private Fonts() {}

  static boolean areUsable() {
    if (System.getProperty("java.awt.headless") == null) {
      System.setProperty("java.awt.headless", "true");
    }
    try {
      return new Font(Font.SANS_SERIF, Font.PLAIN, 12)
              .getStringBounds("x", new FontRenderContext(null, true, true))
              .getWidth()
          > 0;
    } catch (RuntimeException | LinkageError | InternalError e) {
      return false;
    }
  }
}
