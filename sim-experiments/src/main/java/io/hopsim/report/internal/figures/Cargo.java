package io.hopsim.report.internal.figures;

import io.hopsim.report.internal.canvas.Style;
import io.hopsim.results.Table;
import java.awt.Color;

/** What a link or a frame carries, with one look in every figure. Later ones are drawn on top. */
public enum Cargo {
  OWN("own estimate", new Color(0x777777), false),
  TOTAL("total", Style.colour(2), false),
  RELAYED("relayed", Style.colour(1), true),
  SUM("sum", Style.colour(0), true),
  CONTROL("control", Style.colour(3), false),
  OTHER("other data", Style.colour(4), false);

  private final String word;
  private final int rgb;
  private final boolean isMain;

  Cargo(String word, Color colour, boolean isMain) {
    this.word = word;
    rgb = colour.getRGB();
    this.isMain = isMain;
  }

  /** Reads the {@code carries} cell of wiring.csv or round.csv. */
  public static Cargo of(Table table, int row) {
    String cell = table.text("carries", row);
    for (Cargo cargo : values()) {
      if (cargo.word.equals(cell)) {
        return cargo;
      }
    }
    throw new IllegalArgumentException("no link or frame carries '" + cell + "'");
  }

  public String word() {
    return word;
  }

  public Color colour() {
    return new Color(rgb);
  }

  /** Returns whether it makes up the backbone of a design, and so gets thick lines. */
  public boolean isMain() {
    return isMain;
  }
}
