package org.mpknap.validation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.mpknap.model.Instance;

/**
 * The worst instance so far for each sort of mistake, as in MAP-Elites (Mouret and Clune, 2015).
 * Many small losses thus get their turn even while one large loss is worse.
 */
final class Elites {
  /** All are forgotten after this many offers, since they come to descend from a few. */
  private static final int LIFETIME = 10_000;

  /**
   * Counts are by their logarithm.
   *
   * @param missed the items that only the optimal plan accepts
   * @param added the items that only the other plan accepts
   */
  private record Mistake(Instance.Kind kind, int rank, int periods, int missed, int added) {
    static Mistake of(Loss loss) {
      Instance instance = loss.verdict().instance();
      BitSet optimal = loss.verdict().optimum().bestItems();
      int shared = (int) loss.plan().stream().filter(optimal::get).count();
      return new Mistake(
          instance.kind(),
          loss.rank(),
          bits(instance.periodCount()) / 2,
          bits(optimal.cardinality() - shared),
          bits(loss.plan().cardinality() - shared));
    }

    private static int bits(int count) {
      return Integer.SIZE - Integer.numberOfLeadingZeros(count);
    }
  }

  private final List<Loss> kept = new ArrayList<>();
  private final Map<Mistake, Integer> places = new HashMap<>();
  private long offers;

  /** A tie goes to the newcomer, so that the instances drift where the loss is flat. */
  void offer(Loss loss) {
    if (++offers % LIFETIME == 0) {
      kept.clear();
      places.clear();
    }
    int place = places.computeIfAbsent(Mistake.of(loss), mistake -> kept.size());
    if (place == kept.size()) {
      kept.add(loss);
    } else if (!kept.get(place).isWorseThan(loss)) {
      kept.set(place, loss);
    }
  }

  boolean isEmpty() {
    return kept.isEmpty();
  }

  /** Returns the worse of two. */
  Loss draw(SplittableRandom random) {
    Loss one = kept.get(random.nextInt(kept.size()));
    Loss other = kept.get(random.nextInt(kept.size()));
    return other.isWorseThan(one) ? other : one;
  }
}
