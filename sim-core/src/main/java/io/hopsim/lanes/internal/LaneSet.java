package io.hopsim.lanes.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Some of a batch's lanes, as bits. Immutable. An operation returns an operand where it can, so a
 * batch whose lanes all agree allocates nothing.
 *
 * <p>A batch of more than {@link #MOST} lanes can only use {@link #NONE} and its {@link #first}.
 */
@SuppressWarnings("ReferenceEquality") // Only NONE is empty, and the same object is the same set.
public final class LaneSet {
  public static final int WORDS = 4;
  public static final int MOST = WORDS * Long.SIZE;
  public static final LaneSet NONE = new LaneSet(0, 0, 0, 0);

  /**
   * Every set of the first eight lanes. A large network has few, and would fill the heap with sets.
   */
  private static final LaneSet[] SMALL =
      IntStream.range(0, 1 << Byte.SIZE)
          .mapToObj(bits -> bits == 0 ? NONE : new LaneSet(bits, 0, 0, 0))
          .toArray(LaneSet[]::new);

  /** By width. Sharing them lets most operations stop at a comparison of references. */
  private static final LaneSet[] FIRST =
      IntStream.rangeClosed(0, MOST).mapToObj(LaneSet::below).toArray(LaneSet[]::new);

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
    return (a >>> Byte.SIZE | b | c | d) == 0 ? SMALL[(int) a] : new LaneSet(a, b, c, d);
  }

  /** Returns the lanes whose entry is not 0. */
  public static LaneSet of(double[] marks) {
    return first(marks.length).where(lane -> marks[lane] != 0);
  }

  /** Returns every lane of a batch of this width. */
  public static LaneSet first(int lanes) {
    return FIRST[Math.min(lanes, MOST)];
  }

  private static LaneSet below(int lanes) {
    BitSet bits = new BitSet();
    bits.set(0, lanes);
    long[] words = Arrays.copyOf(bits.toLongArray(), WORDS);
    return of(words[0], words[1], words[2], words[3]);
  }

  /** Returns the lanes in which x is more than y. */
  public static LaneSet greater(double[] x, double[] y) {
    if (x.length == 1) {
      return x[0] > y[0] ? first(1) : NONE;
    }
    return first(x.length)
        .changedTo(greater(0, x, y), greater(1, x, y), greater(2, x, y), greater(3, x, y));
  }

  private static long greater(int index, double[] x, double[] y) {
    long word = 0;
    for (int lane = index * Long.SIZE; lane < Math.min(x.length, (index + 1) * Long.SIZE); lane++) {
      word |= (x[lane] > y[lane] ? 1L : 0L) << lane;
    }
    return word;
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
    return this == NONE;
  }

  public int size() {
    return Long.bitCount(a) + Long.bitCount(b) + Long.bitCount(c) + Long.bitCount(d);
  }

  /** Returns whether it holds every lane of a batch of this width. */
  public boolean fills(int lanes) {
    return this == first(lanes) || size() >= Math.min(lanes, MOST);
  }

  public boolean contains(int lane) {
    return (word(lane / Long.SIZE) & 1L << lane) != 0;
  }

  public LaneSet and(LaneSet other) {
    return this == other || isEmpty() ? this : intersection(other);
  }

  private LaneSet intersection(LaneSet other) {
    return changedTo(a & other.a, b & other.b, c & other.c, d & other.d);
  }

  public LaneSet or(LaneSet other) {
    return this == other || isEmpty() ? other : union(other);
  }

  private LaneSet union(LaneSet other) {
    return changedTo(a | other.a, b | other.b, c | other.c, d | other.d);
  }

  public LaneSet without(LaneSet other) {
    if (this == other) {
      return NONE;
    }
    return isEmpty() || other.isEmpty() ? this : difference(other);
  }

  private LaneSet difference(LaneSet other) {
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
    if (fills(sums.length)) {
      for (int lane = 0; lane < sums.length; lane++) {
        sums[lane] += amount;
      }
      return;
    }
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
    if (isEmpty()) {
      return;
    }
    if (to.length == 1) {
      to[0] = from[0];
      return;
    }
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
    first(entries.length).without(this).clear(entries);
  }

  /** Sets the entries of its lanes to 0. */
  public void clear(double[] entries) {
    if (isEmpty()) {
      return;
    }
    if (fills(entries.length)) {
      Arrays.fill(entries, 0);
      return;
    }
    for (int index = 0; index < WORDS; index++) {
      for (long left = word(index); left != 0; left &= left - 1) {
        entries[lowest(index, left)] = 0;
      }
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other || (other instanceof LaneSet set && is(set.a, set.b, set.c, set.d));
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
