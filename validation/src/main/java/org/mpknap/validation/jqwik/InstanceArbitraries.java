package org.mpknap.validation.jqwik;

import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;
import org.mpknap.model.Instance;
import org.mpknap.validation.InstanceGenerator;
import org.mpknap.validation.internal.Shrinker;

/**
 * The instances of {@link InstanceGenerator} as jqwik arbitraries. A failing instance keeps its
 * kind and shrinks to a few small items, whatever family and size it started with.
 */
public final class InstanceArbitraries {
  private InstanceArbitraries() {}

  /** Returns small instances of every kind, family and shape of rates. */
  public static Arbitrary<Instance> instances() {
    return instances(Instance.Kind.values());
  }

  /** Returns small instances of these kinds, in every family and shape of rates. */
  public static Arbitrary<Instance> instances(Instance.Kind... kinds) {
    return instances(InstanceGenerator.builder().kinds(kinds).build());
  }

  /** Returns the generator's instances. */
  public static Arbitrary<Instance> instances(InstanceGenerator generator) {
    return Arbitraries.fromGenerator(
        random -> new ShrinkableInstance(generator.generate(random.nextLong())));
  }

  private record ShrinkableInstance(Instance value) implements Shrinkable<Instance> {
    @Override
    public Stream<Shrinkable<Instance>> shrink() {
      return Shrinker.simpler(value).map(ShrinkableInstance::new);
    }

    /** Counts parts only: jqwik takes any step that does not raise the distance. */
    @Override
    public ShrinkingDistance distance() {
      int scenarios =
          value.products().stream()
              .mapToInt(product -> product.instance().scenarios().size())
              .sum();
      return ShrinkingDistance.of(value.itemCount(), value.periodCount(), scenarios);
    }
  }
}
