package org.mpknap.validation;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.mpknap.model.Feature;

/** The combinations of features that tests go through. */
public final class FeatureSets {
  public static final Feature[] ALL =
      InstanceGenerator.LIMITS_AND_EXTENSIONS.toArray(Feature[]::new);

  public static final Set<Feature> WITH_RULES_AND_PRODUCTS = InstanceGenerator.OPTIONAL_FEATURES;

  private FeatureSets() {}

  /** Returns each feature alone, and then all together. */
  public static List<Set<Feature>> aloneAndTogether() {
    return Stream.concat(
            Stream.of(ALL).map(Set::of), Stream.of(InstanceGenerator.LIMITS_AND_EXTENSIONS))
        .toList();
  }

  /** Returns rules and products alone and together, and then with all other features. */
  public static List<Set<Feature>> rulesAndProducts() {
    return List.of(
        Set.of(Feature.RULES),
        Set.of(Feature.PRODUCTS),
        Set.of(Feature.RULES, Feature.PRODUCTS),
        WITH_RULES_AND_PRODUCTS);
  }

  /** Starts from instances with these features that are small enough for brute force. */
  public static InstanceGenerator.Builder tiny(Set<Feature> features) {
    return InstanceGenerator.builder()
        .features(features.toArray(Feature[]::new))
        .items(1, 5)
        .periods(2, 4);
  }
}
