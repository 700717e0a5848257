package io.hopsim.input.internal;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A physical quantity, with the units in which people write it. Letter case does not matter. */
public enum Quantity {
  LENGTH(
      "m",
      "m metre metres meter meters=1, km=1e3, cm=1e-2, mm=1e-3, ft feet=0.3048, in inch"
          + " inches=0.0254, yd=0.9144, mi miles=1609.344"),
  ENERGY("J", "j joule joules=1, kj=1e3, mj=1e-3, uj=1e-6, nj=1e-9, wh=3600, mwh=3.6"),
  POWER("W", "w j/s j=1, mw mj/s mj=1e-3, uw uj/s uj=1e-6, nw=1e-9"),
  TIME(
      "s",
      "ns=1e-9, us=1e-6, ms msec millisecond milliseconds=1e-3, s sec second seconds=1, m min"
          + " minute minutes=60, h hour hours=3600, d day days=86400"),
  SHARE("a share", "% percent pct=1e-2, ratio 0-1 0..1=1");

  /** The supply that a charge is taken at unless it names one, as in "2500 mAh at 3.6 V". */
  public static final int USUAL_VOLTS = 3;

  private static final Pattern CHARGE =
      Pattern.compile("(m?)ah(?:\\s*(?:at|@)\\s*(\\d{1,3}(?:\\.\\d{1,6})?)\\s*v)?");

  private final String base;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Map<String, Double> factors = new HashMap<>();

  Quantity(String base, String table) {
    this.base = base;
    for (String group : table.split(", ", -1)) {
      String[] sides = group.split("=", -1);
      Stream.of(sides[0].split(" ")).forEach(unit -> factors.put(unit, Double.valueOf(sides[1])));
    }
  }

  /** Returns the unit that values are converted to. */
  public String base() {
    return base;
  }

  /** Returns what one of a unit is in the base unit, if it is a unit of this quantity. */
  public Optional<Double> factor(String unit) {
    String plain =
        unit.strip().toLowerCase(Locale.ROOT).replace('\u00b5', 'u').replace('\u03bc', 'u');
    Matcher charge = CHARGE.matcher(plain);
    if (this == ENERGY && charge.matches()) {
      double volts = charge.group(2) == null ? USUAL_VOLTS : Double.parseDouble(charge.group(2));
      return Optional.of((charge.group(1).isEmpty() ? 3600 : 3.6) * volts);
    }
    return Optional.ofNullable(factors.get(plain));
  }

  /** Returns whether text ends in a charge that names no voltage. */
  public static boolean lacksVoltage(String text) {
    return text.matches("(?i)(.*[\\d. ])?m?ah");
  }
}
