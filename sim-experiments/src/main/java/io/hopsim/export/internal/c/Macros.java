package io.hopsim.export.internal.c;

import static io.hopsim.export.internal.c.CText.define;
import static io.hopsim.export.internal.c.CText.flag;
import static io.hopsim.export.internal.c.CText.number;

import io.hopsim.agent.Diffusion;
import io.hopsim.firmware.Rounds;
import java.math.BigInteger;

/** The macros that fit the program to a design. Those that the header has too are defined alike. */
final class Macros {
  /** A frame has 16 bits of its iteration. */
  private static final int ITERATIONS_TOLD = 1 << 16;

  private Macros() {}

  static String of(Design design) {
    return method(design) + sizes(design) + counting(design.firmware().rounds().every());
  }

  /** Returns the rounds after which the iteration in a frame comes round again. */
  static int lap(int every) {
    return Math.max(1, ITERATIONS_TOLD / Integer.lowestOneBit(every));
  }

  private static String method(Design design) {
    Diffusion diffusion = design.diffusion();
    Rounds rounds = design.firmware().rounds();
    String maxAge = "(" + diffusion.maxAge().orElse(-1) + ")";
    return define("NODES", design.nodes())
        + define("M", design.wire().dimension(), "the entries of an estimate")
        + define("EVERY", rounds.every(), "the iterations between rounds")
        + define("ASYNC", flag(design.isAsync()))
        + define("SUMS", flag(design.sums()), "1 for sums along trees, 0 for relays")
        + define("REPAIR", flag(design.repairs()))
        + define("PLANS", design.plans().size(), "its own and the stand-ins")
        + define("MAX_AGE", maxAge, "the rounds for which an estimate is used; -1 for once")
        + define("NORMALIZED", flag(diffusion.refinements().normalized()), "1 for NLMS")
        + define("EPSILON", number(diffusion.refinements().epsilon()))
        + define("COMBINE_FIRST", flag(diffusion.combineFirst()), "1 for CTA")
        + define("HOLDS_REPORTS", flag(rounds.holdsReports()), "1 to report only combinations");
  }

  private static String sizes(Design design) {
    int slots = 1;
    int neighbours = 1;
    int early = 1;
    for (int node = 0; node < design.nodes(); node++) {
      neighbours = Math.max(neighbours, design.neighbours(node).length);
      for (int plan = 0; plan < design.plans().size(); plan++) {
        slots = Math.max(slots, design.rows(plan, node).size());
        early = Math.max(early, messagesInRound(design, plan, node));
      }
    }
    boolean padded = design.simulation().radio().hasFixedSize();
    return define("BITS", design.wire().bits(), "of an entry on the air")
        + define("LONGEST", design.longestMessageBytes(), "the bytes of a message")
        + define("PADDED", flag(padded), "1 if all are that long")
        + define("SLOTS", slots, "the most rows of any node")
        + define("NEIGHBOURS", neighbours, "the most that any node hears")
        + define("MOST_EARLY", early, "the most messages that any node needs in a round");
  }

  /** Without repair, that is one for each row. With it, every hello and all data count. */
  private static int messagesInRound(Design design, int plan, int node) {
    if (!design.repairs()) {
      return design.rows(plan, node).size();
    }
    int messages = 0;
    for (int neighbour : design.neighbours(node)) {
      messages += 1 + design.plans().get(plan).broadcasts(neighbour);
    }
    return messages;
  }

  /** A round is its iteration over {@code every}. Modulo a power of two, odd factors divide too. */
  private static String counting(int every) {
    int stride = Integer.lowestOneBit(every);
    BigInteger inverse =
        BigInteger.valueOf(every / stride).modInverse(BigInteger.valueOf(ITERATIONS_TOLD));
    return define("STRIDE", "UINT32_C(" + stride + ")", "the power of two in HOPSIM_EVERY")
        + define("UNSTRIDE", "UINT32_C(" + inverse + ")", "times its odd part, 1 modulo 2^16")
        + define("LAP", "UINT32_C(" + lap(every) + ")", "the rounds that frames can tell apart");
  }
}
