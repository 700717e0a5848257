package io.hopsim.report.internal.canvas;

import java.util.List;

/** The look of each variant, which is the same in every figure of a report. */
public record Palette(List<String> variants) {
  /** Returns a variant's place. With only one variant, a figure's series take turns. */
  public int place(String variant, int series) {
    return variants.size() == 1 ? series : Math.max(0, variants.indexOf(variant));
  }
}
