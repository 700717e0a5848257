package io.hopsim.report;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Text as pdflatex must be told it, with no package, so that it shows as it was typed. */
final class LatexText {
  /** How a character that the fonts lack starts: its Unicode number follows. */
  static final String UNKNOWN = "{[}U+";

  /**
   * The roman font lacks or curls some characters, so they come from the typewriter font, or from
   * T1.
   */
  static final String DEFINITIONS =
      """
      \\def\\hopsimChar#1{{\\usefont{OT1}{cmtt}{m}{n}\\char#1}}%
      \\def\\hopsimLatin#1{{\\fontencoding{T1}\\selectfont#1}}%
      \\def\\hopsimOgonek#1{\\hopsimLatin{\\k{#1}}}%
      \\def\\_{\\hopsimChar{95}}%
      """;

  /** A character with any accents on it. */
  private static final Pattern LETTER = Pattern.compile("(?s).\\p{M}*");

  /** Pairs of a character and its code. */
  private static final Map<String, String> TEXT =
      pairs(
          """
          # \\#   % \\%   & \\&   _ \\_   { \\{   } \\}   \\ \\textbackslash{}   [ {[}   * {*}   - -{}
          " \\hopsimChar{34}   $ \\hopsimChar{36}   ' \\hopsimChar{13}   ` \\hopsimChar{18}
          < \\hopsimChar{60}   > \\hopsimChar{62}   ^ \\hopsimChar{94}   | \\hopsimChar{124}
          ~ \\hopsimChar{126}
          ß \\ss{}   æ \\ae{}   Æ \\AE{}   œ \\oe{}   Œ \\OE{}   ø \\o{}   Ø \\O{}   ł \\l{}   Ł \\L{}
          ı \\i{}   ¡ !`   ¿ ?`   – --{}   — ---{}   ‘ {}`{}   ’ '{}   “ {}``{}   ” ''{}
          ð \\hopsimLatin\\dh{}   Ð \\hopsimLatin\\DH{}   þ \\hopsimLatin\\th{}   Þ \\hopsimLatin\\TH{}
          đ \\hopsimLatin\\dj{}   Đ \\hopsimLatin\\DJ{}   „ \\hopsimLatin\\quotedblbase{}
          « \\hopsimLatin\\guillemotleft{}   » \\hopsimLatin\\guillemotright{}   … \\dots{}
          Α A   Β B   Ε E   Ζ Z   Η H   Ι I   Κ K   Μ M   Ν N   Ο O   Ρ P   Τ T   Χ X
          """);

  private static final Map<String, String> MATH =
      pairs(
          """
          α \\alpha   β \\beta   γ \\gamma   δ \\delta   ε \\varepsilon   ϵ \\epsilon   ζ \\zeta
          η \\eta   θ \\theta   ϑ \\vartheta   ι \\iota   κ \\kappa   λ \\lambda   μ \\mu   µ \\mu
          ν \\nu   ξ \\xi   ο o   π \\pi   ρ \\rho   σ \\sigma   ς \\varsigma   τ \\tau   υ \\upsilon
          φ \\varphi   ϕ \\phi   χ \\chi   ψ \\psi   ω \\omega
          Γ \\Gamma   Δ \\Delta   Θ \\Theta   Λ \\Lambda   Ξ \\Xi   Π \\Pi   Σ \\Sigma   Υ \\Upsilon
          Φ \\Phi   Ψ \\Psi   Ω \\Omega
          ± \\pm   − -   × \\times   ÷ \\div   · \\cdot   ° ^\\circ   ≤ \\leq   ≥ \\geq   ≈ \\approx
          ≠ \\neq   ∞ \\infty   → \\to   ← \\gets   § \\mathsection   ½ \\frac12   ¼ \\frac14   ¾ \\frac34
          ¹ ^1   ² ^2   ³ ^3   ₀ _0   ₁ _1   ₂ _2   ₃ _3
          """);

  /** Pairs of an accented letter, which stands for its accent, and the accent's command. */
  private static final Map<String, String> ACCENTS =
      pairs(
          """
          à \\`   á \\'   â \\^   ã \\~   ā \\=   ă \\u   ȧ \\.   ä \\"   å \\r   ő \\H   č \\v   ạ \\d
          ç \\c   ą \\hopsimOgonek
          """);

  private static final String ACUTE = "\u0301";

  private LatexText() {}

  /** One character, and a bound on its width in points at the size of a footnote. */
  record Glyph(String code, double width) {}

  static List<Glyph> glyphs(String text) {
    List<Glyph> glyphs = new ArrayList<>();
    String composed = Normalizer.normalize(text, Normalizer.Form.NFC);
    for (String letter : LETTER.matcher(composed).results().map(MatchResult::group).toList()) {
      Optional<String> code = plain(letter).or(() -> accented(letter));
      if (code.isPresent()) {
        glyphs.add(new Glyph(code.get(), width(letter)));
      } else {
        letter
            .codePoints()
            .forEach(point -> glyphs.addAll(glyphs(String.format(Locale.ROOT, "[U+%04X]", point))));
      }
    }
    return glyphs;
  }

  private static Optional<String> plain(String letter) {
    if (letter.matches("[\\p{Z}\\p{Cc}]")) {
      return Optional.of(" ");
    }
    if (MATH.containsKey(letter)) {
      return Optional.of("$" + MATH.get(letter) + "$");
    }
    return letter.matches("\\p{ASCII}")
        ? Optional.of(TEXT.getOrDefault(letter, letter))
        : Optional.ofNullable(TEXT.get(letter));
  }

  private static Optional<String> accented(String letter) {
    String parts = decomposed(letter);
    String base = parts.substring(0, 1);
    String accent = parts.substring(1);
    if (MATH.containsKey(base) && accent.equals(ACUTE)) {
      return Optional.of("$\\acute{" + MATH.get(base) + "}$");
    }
    if (!base.matches("[A-Za-z]")) {
      return Optional.empty();
    }
    return ACCENTS.entrySet().stream()
        .filter(example -> decomposed(example.getKey()).substring(1).equals(accent))
        .map(example -> example.getValue() + "{" + base + "}")
        .findAny();
  }

  private static String decomposed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFD);
  }

  /** The widest of each class in Computer Modern at 8 points, rounded up. */
  private static double width(String letter) {
    if (letter.matches("[ .,:;!()\\[\\]fijlrst-]")) {
      return 3.4;
    }
    if (letter.matches("[a-z0-9*/&&[^mw]]")) {
      return 4.8;
    }
    return letter.matches("[\\p{ASCII}&&[^MW]]") ? 7.1 : 10;
  }

  private static Map<String, String> pairs(String table) {
    List<String> words = Pattern.compile("\\s+").splitAsStream(table.strip()).toList();
    Map<String, String> pairs = new HashMap<>();
    for (int word = 0; word < words.size(); word += 2) {
      pairs.put(words.get(word), words.get(word + 1));
    }
    return Map.copyOf(pairs);
  }
}
