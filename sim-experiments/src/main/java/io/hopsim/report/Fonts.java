package io.hopsim.report;

import java.awt.Font;
import java.awt.font.FontRenderContext;

/** Charts need font metrics, which a bare server image may not have. */
final class Fonts {
  private Fonts() {}

  static boolean areUsable() {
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
