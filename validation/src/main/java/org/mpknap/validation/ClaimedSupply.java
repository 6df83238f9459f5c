package org.mpknap.validation;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.mpknap.formats.ClaimedResult;
import org.mpknap.formats.ClaimedResult.Entry;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;

/** What a result says about one product, or about the only supply. */
record ClaimedSupply(
    List<Entry> periods, List<Entry> scenarios, Function<String, Optional<BigDecimal>> numbers) {
  /** Returns what is said of the product at this place in the instance, which may be nothing. */
  static ClaimedSupply of(Instance instance, ClaimedResult claim, int product) {
    if (!instance.has(Feature.PRODUCTS)) {
      return new ClaimedSupply(claim.periods(), claim.scenarios(), claim::number);
    }
    if (product >= claim.products().size()) {
      return new ClaimedSupply(List.of(), List.of(), key -> Optional.empty());
    }
    Entry own = claim.products().get(product);
    return new ClaimedSupply(own.periods(), own.scenarios(), own::number);
  }

  /** Returns a sentence about a product with its name in front, if there are products. */
  static String inProduct(Instance instance, int product, String sentence) {
    return instance.has(Feature.PRODUCTS)
        ? "Product \"%s\": %s".formatted(instance.products().get(product).name(), sentence)
        : sentence;
  }
}
