package io.hopsim.lanes.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Some of a batch's lanes, as bits. Immutable. An operation returns an operand where it can, so a
 * batch whose lanes all agree allocates nothing.
 *
 * <p>A batch of more than {@link #MOST} lanes can only use {@link #NONE} and its {@link #first}.
 */
public final class LaneSet {
  public static final int WORDS = 4;
  public static final int MOST = WORDS * Long.SIZE;
  public static final LaneSet NONE = new LaneSet(0, 0, 0, 0);

  private static final LaneSet ONE = new LaneSet(1, 0, 0, 0);
  private static final LaneSet ALL = new LaneSet(-1, -1, -1, -1);

  private final long a;
  private final long b;
  private final long c;
  private final long d;

  private LaneSet(long a, long b, long c, long d) {
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
  }

  /** Returns the set of these words, in which the lowest bit of the first is lane 0. */
  public static LaneSet of(long a, long b, long c, long d) {
    return (a | b | c | d) == 0 ? NONE : new LaneSet(a, b, c, d);
  }

  /** Returns the lanes whose entry is not 0. */
  public static LaneSet of(double[] marks) {
    return first(marks.length).where(lane -> marks[lane] != 0);
  }

  /** Returns every lane of a batch of this width. */
  public static LaneSet first(int lanes) {
    if (lanes == 1) {
      return ONE;
    }
    return lanes >= MOST ? ALL : ALL.where(lane -> lane < lanes);
  }

  public long word(int index) {
    return switch (index) {
      case 0 -> a;
      case 1 -> b;
      case 2 -> c;
      default -> d;
    };
  }

  public boolean isEmpty() {
    return (a | b | c | d) == 0;
  }

  public int size() {
    return Long.bitCount(a) + Long.bitCount(b) + Long.bitCount(c) + Long.bitCount(d);
  }

  /** Returns whether it holds every lane of a batch of this width. */
  public boolean fills(int lanes) {
    return size() >= Math.min(lanes, MOST);
  }

  public boolean contains(int lane) {
    return (word(lane / Long.SIZE) & 1L << lane) != 0;
  }

  public LaneSet and(LaneSet other) {
    return changedTo(a & other.a, b & other.b, c & other.c, d & other.d);
  }

  public LaneSet or(LaneSet other) {
    return isEmpty() ? other : changedTo(a | other.a, b | other.b, c | other.c, d | other.d);
  }

  public LaneSet without(LaneSet other) {
    return changedTo(a & ~other.a, b & ~other.b, c & ~other.c, d & ~other.d);
  }

  /** Returns those of its lanes that pass a test, which sees them in ascending order. */
  public LaneSet where(IntPredicate test) {
    return changedTo(where(0, test), where(1, test), where(2, test), where(3, test));
  }

  private long where(int index, IntPredicate test) {
    long passed = 0;
    for (long left = word(index); left != 0; left &= left - 1) {
      passed |= test.test(lowest(index, left)) ? Long.lowestOneBit(left) : 0;
    }
    return passed;
  }

  private LaneSet changedTo(long newA, long newB, long newC, long newD) {
    return is(newA, newB, newC, newD) ? this : of(newA, newB, newC, newD);
  }

  private boolean is(long otherA, long otherB, long otherC, long otherD) {
    return ((a ^ otherA) | (b ^ otherB) | (c ^ otherC) | (d ^ otherD)) == 0;
  }

  /** Returns the lowest lane among some bits of a word. */
  public static int lowest(int index, long bits) {
    return index * Long.SIZE + Long.numberOfTrailingZeros(bits);
  }

  public void forEach(IntConsumer action) {
    for (int index = 0; index < WORDS; index++) {
      for (long left = word(index); left != 0; left &= left - 1) {
        action.accept(lowest(index, left));
      }
    }
  }

  // The loops below are written out, since the JIT would not inline a forEach with many callers.

  /** Adds an amount to the entries of its lanes. */
  public void add(double[] sums, double amount) {
    for (int index = 0; index < WORDS; index++) {
      for (long left = word(index); left != 0; left &= left - 1) {
        sums[lowest(index, left)] += amount;
      }
    }
  }

  /** As the other, for whole numbers. */
  public void add(long[] sums, long amount) {
    for (int index = 0; index < WORDS; index++) {
      for (long left = word(index); left != 0; left &= left - 1) {
        sums[lowest(index, left)] += amount;
      }
    }
  }

  /** Copies the entries of its lanes, and leaves the others. */
  public void copy(double[] from, double[] to) {
    if (fills(to.length)) {
      System.arraycopy(from, 0, to, 0, to.length);
      return;
    }
    for (int index = 0; index < WORDS; index++) {
      for (long left = word(index); left != 0; left &= left - 1) {
        int lane = lowest(index, left);
        to[lane] = from[lane];
      }
    }
  }

  /** Sets the entries of its lanes to a value and the others to 0, and returns the array. */
  public double[] spread(double value, double[] entries) {
    Arrays.fill(entries, value);
    clearOthers(entries);
    return entries;
  }

  /** Sets the entries of all other lanes to 0. */
  public void clearOthers(double[] entries) {
    if (isEmpty()) {
      Arrays.fill(entries, 0);
      return;
    }
    for (int index = 0; index < WORDS; index++) {
      for (long left = ~word(index); left != 0; left &= left - 1) {
        int lane = lowest(index, left);
        if (lane >= entries.length) {
          return;
        }
        entries[lane] = 0;
      }
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LaneSet set && is(set.a, set.b, set.c, set.d);
  }

  @Override
  public int hashCode() {
    return Objects.hash(a, b, c, d);
  }

  @Override
  public String toString() {
    return BitSet.valueOf(new long[] {a, b, c, d}).toString();
  }
}
