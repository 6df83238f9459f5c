package org.mpknap.model;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.internal.LimitRows;

/**
 * The products of an instance in whole numbers. Nothing writes to the arrays.
 *
 * @param parts each product's supply, costs and items
 * @param ofItems each item's product
 * @param members each product's items, ascending
 */
@SuppressWarnings("ArrayRecordComponent") // Compared by isSameAs only.
record ScaledProducts(
    List<String> names, List<ScaledInstance> parts, int[] ofItems, int[][] members) {
  static final ScaledProducts NONE =
      new ScaledProducts(List.of(), List.of(), new int[0], new int[0][]);

  boolean isEmpty() {
    return names.isEmpty();
  }

  /** Returns the least common multiple of the products' total weights. */
  BigInteger totalWeight() {
    BigInteger multiple = BigInteger.ONE;
    for (ScaledInstance part : parts) {
      multiple = multiple.multiply(part.totalWeight().divide(multiple.gcd(part.totalWeight())));
    }
    return multiple;
  }

  boolean isSameAs(ScaledProducts that) {
    return names.equals(that.names)
        && Arrays.equals(ofItems, that.ofItems)
        && IntStream.range(0, parts.size())
            .allMatch(p -> parts.get(p).hasSameNumbers(that.parts.get(p)));
  }

  /**
   * Collects products and the items' choice of one. An item may name a product that is yet to come.
   */
  static final class Builder {
    private final Map<String, SupplyBuilder> supplies = new LinkedHashMap<>();
    // By item, null for none. Items past the end have none.
    private List<@Nullable String> chosen = new ArrayList<>();
    // One copy of each name, however many items give it.
    private final Map<String, String> mentioned = new HashMap<>();

    Builder() {}

    /** Starts from these products, with amounts and money divided by these powers of ten. */
    Builder(ScaledProducts source, int sizeScale, int moneyScale) {
      for (int product = 0; product < source.names.size(); product++) {
        supplies.put(
            source.names.get(product),
            new SupplyBuilder(source.parts.get(product), sizeScale, moneyScale));
      }
      for (int product : source.ofItems) {
        chosen.add(source.names.get(product));
      }
    }

    boolean isEmpty() {
      return supplies.isEmpty() && chosen.isEmpty();
    }

    Collection<SupplyBuilder> supplies() {
      return supplies.values();
    }

    void add(String name, SupplyBuilder supply) {
      if (name.isEmpty() || supplies.containsKey(name)) {
        throw Place.field("name")
            .inProduct(supplies.size(), name)
            .error(
                "it is %s. Give each product its own name.",
                name.isEmpty() ? "empty" : "already that of an earlier product");
      }
      supplies.put(name, supply);
    }

    void choose(int item, String name) {
      chosen.addAll(Collections.nCopies(Math.max(0, item + 1 - chosen.size()), null));
      chosen.set(item, mentioned.computeIfAbsent(name, first -> first));
    }

    /** Drops all items but those with these ascending indices. */
    void keep(int[] kept) {
      List<@Nullable String> still = new ArrayList<>();
      for (int i = 0; i < kept.length && kept[i] < chosen.size(); i++) {
        still.add(chosen.get(kept[i]));
      }
      chosen = still;
    }

    /** Returns each product's checked supply, once sure that all have the same periods. */
    List<SupplyBuilder.Checked> check(int itemCount) {
      productsOfItems(itemCount);
      List<SupplyBuilder.Checked> checked = new ArrayList<>();
      long cells = 0;
      for (Map.Entry<String, SupplyBuilder> product : supplies.entrySet()) {
        try {
          SupplyBuilder.Checked supply = product.getValue().check();
          int periods = supply.costs().periods();
          if (!checked.isEmpty() && periods != checked.get(0).costs().periods()) {
            throw Place.field("supply")
                .error(
                    "it has %s periods, and the first product has %s. Give all products the same periods, with a supply of 0 where none arrives.",
                    periods, checked.get(0).costs().periods());
          }
          cells += (long) periods * supply.paths().scenarioCount();
          if (cells > InstanceBuilder.MAX_SCENARIO_PERIODS) {
            throw Place.field("supply")
                .error(
                    "periods times scenarios, over all products, passes the limit of %s. Use fewer.",
                    InstanceBuilder.MAX_SCENARIO_PERIODS);
          }
          checked.add(supply);
        } catch (InvalidInstanceException error) {
          throw error.inProduct(checked.size(), product.getKey());
        }
      }
      return checked;
    }

    ScaledProducts build(ItemColumns items, List<SupplyBuilder.Checked> checked, Scaling scaling) {
      List<String> names = List.copyOf(supplies.keySet());
      int[] ofItems = productsOfItems(items.rewards().length);
      int[] counts = new int[names.size()];
      for (int product : ofItems) {
        counts[product]++;
      }
      int[][] members = new int[counts.length][];
      Arrays.setAll(members, product -> new int[counts[product]]);
      for (int item = ofItems.length - 1; item >= 0; item--) {
        members[ofItems[item]][--counts[ofItems[item]]] = item;
      }
      List<ScaledInstance> parts = new ArrayList<>();
      for (int product = 0; product < members.length; product++) {
        try {
          parts.add(
              checked
                  .get(product)
                  .build(
                      items.select(members[product]), LimitRows.NONE, ScaledRules.NONE, scaling));
        } catch (InvalidInstanceException error) {
          throw error.inProduct(product, names.get(product));
        }
      }
      return new ScaledProducts(names, List.copyOf(parts), ofItems, members);
    }

    private int[] productsOfItems(int itemCount) {
      Map<String, Integer> indices = new HashMap<>();
      supplies.keySet().forEach(name -> indices.put(name, indices.size()));
      int[] ofItems = new int[itemCount];
      for (int item = 0; item < itemCount; item++) {
        String name = item < chosen.size() ? chosen.get(item) : null;
        Integer product = indices.get(name);
        if (product != null) {
          ofItems[item] = product;
        } else if (name != null) {
          throw Place.item(item, "product")
              .error(
                  "no product has the name \"%s\". Correct it, or add that product with its supply.",
                  name);
        } else if (!supplies.isEmpty()) {
          throw Place.item(item, "product")
              .error("it is missing. Where there are products, every item must name one.");
        }
      }
      return ofItems;
    }
  }
}
