package org.mpknap.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import com.google.common.math.LongMath;
import com.google.common.primitives.Bytes;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.MersenneTwister;

/** The numbers that Python 3's {@code random.Random(text)} draws. */
final class PythonRandom {
  private final MersenneTwister twister;
  // Normal deviates come in pairs. This is the second of the last pair, or NaN once it is used.
  private double spareNormal = Double.NaN;

  PythonRandom(String seed) {
    // Python reads the text and its digest as one number, and seeds with its words, lowest first.
    byte[] text = seed.getBytes(UTF_8);
    BigInteger number =
        new BigInteger(1, Bytes.concat(text, Hashing.sha512().hashBytes(text).asBytes()));
    int[] key = new int[(number.bitLength() + 31) / 32];
    for (int word = 0; word < key.length; word++) {
      key[word] = number.shiftRight(32 * word).intValue();
    }
    twister = new MersenneTwister(key);
  }

  /** Python's {@code randint}: both ends are included, and are less than 2^31 - 1 apart. */
  int between(int least, int most) {
    int choices = most - least + 1;
    int drawn;
    do {
      drawn = bits(Integer.SIZE - Integer.numberOfLeadingZeros(choices));
    } while (drawn >= choices);
    return least + drawn;
  }

  /** Python's {@code random.choice}. */
  int oneOf(int... choices) {
    return choices[between(0, choices.length - 1)];
  }

  /**
   * Python's {@code sample} of a range. It shuffles a short one, and draws anew from a long one.
   */
  int[] sample(int from, int to, int count) {
    long table =
        count > 5 ? LongMath.pow(4, (LongMath.log2(3L * count, RoundingMode.CEILING) + 1) / 2) : 0;
    if (to - from > 21 + table) {
      return IntStream.generate(() -> between(from, to - 1)).distinct().limit(count).toArray();
    }
    int[] pool = IntStream.range(from, to).toArray();
    int[] drawn = new int[count];
    for (int i = 0; i < count; i++) {
      int last = pool.length - 1 - i;
      int place = between(0, last);
      drawn[i] = pool[place];
      pool[place] = pool[last];
    }
    return drawn;
  }

  /** Python's {@code uniform}. */
  double uniform(double from, double to) {
    return from + (to - from) * ((bits(27) * 0x1p26 + bits(26)) * 0x1p-53);
  }

  /** Python's {@code gauss}, which is the Box-Muller transform. */
  double gauss(double mean, double deviation) {
    double normal = spareNormal;
    spareNormal = Double.NaN;
    if (Double.isNaN(normal)) {
      double angle = uniform(0, 2 * Math.PI);
      double radius = Math.sqrt(-2 * StrictMath.log(1 - uniform(0, 1)));
      normal = StrictMath.cos(angle) * radius;
      spareNormal = StrictMath.sin(angle) * radius;
    }
    return mean + normal * deviation;
  }

  private int bits(int count) {
    return twister.nextInt() >>> (Integer.SIZE - count);
  }
}
