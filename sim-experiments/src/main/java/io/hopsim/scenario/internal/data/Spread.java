package io.hopsim.scenario.internal.data;

import io.hopsim.core.RandomStreams;
import io.hopsim.settings.Syntax;
import io.hopsim.settings.Values;
import io.hopsim.settings.internal.text.ValueText;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A positive quantity that each node draws once from a range. */
public record Spread(double low, double high, boolean logarithmic) {
  private static final Pattern FORM = Pattern.compile("(log-?)?uniform\\s*(\\(.*\\))");

  public static final Syntax<Spread> SYNTAX =
      new Syntax<>("a number, `uniform(a, b)` or `log-uniform(a, b)`", Spread::parse);

  static Spread parse(String text) {
    Matcher form = FORM.matcher(ValueText.fold(text));
    if (!form.matches()) {
      double value = Values.POSITIVE.parser().apply(text);
      return new Spread(value, value, false);
    }

    List<Double> ends = ValueText.vector(form.group(2));
    if (ends.size() != 2 || !(ends.get(0) >= 1e-100 && ends.get(0) <= ends.get(1))) {
      throw ValueText.refusal(text, "two numbers a and b in the brackets, with 0 < a <= b");
    }
    return new Spread(ends.get(0), ends.get(1), form.group(1) != null);
  }

  public double draw(long seed, int node, String purpose) {
    double share = new RandomStreams(seed).stream(0, node, purpose).nextDouble();
    return logarithmic ? low * StrictMath.pow(high / low, share) : low + (high - low) * share;
  }
}
