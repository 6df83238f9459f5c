package org.mpknap.cli;

import com.google.common.base.Splitter;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.InputException;
import org.mpknap.formats.Problem;
import org.mpknap.formats.SavedPlan;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Product;

/** What the flags ask beyond the best plan, in the user's own ids, labels and names. */
record Questions(
    List<String> forced,
    List<String> forbidden,
    @Nullable Replanning replanning,
    boolean breakEven,
    int plans,
    List<Amount> supplies,
    List<Amount> rules) {
  static final Questions NONE =
      new Questions(List.of(), List.of(), null, false, 0, List.of(), List.of());

  record Replanning(
      SavedPlan plan, @Nullable String firstPeriod, @Nullable BigDecimal changeCost) {}

  /** So much more of a period's supply, or of a limit or rule. */
  record Amount(String subject, BigDecimal more) {}

  /** A period of a product, which has the empty name if it is the instance's only supply. */
  record Place(String product, int period) {}

  boolean isEmpty() {
    return Stream.of(forced, forbidden, supplies, rules).allMatch(List::isEmpty)
        && replanning == null
        && !breakEven
        && plans == 0;
  }

  /**
   * Checks that each id and name is that of something, before any solve.
   *
   * @throws InputException if one is not
   */
  void requireKnownIn(List<Problem> products) {
    String file = ProductGroups.title(products);
    for (String text : Stream.concat(forced.stream(), forbidden.stream()).toList()) {
      for (String id : isId(text, products) ? List.<String>of() : split(text)) {
        if (!isId(id, products)) {
          throw new InputException(
              "%s: no item has the id \"%s\". Give --force and --forbid ids such as those that solve lists."
                  .formatted(file, id));
        }
      }
    }
    for (Amount amount : supplies) {
      if (products.stream().allMatch(problem -> place(amount, problem).isEmpty())) {
        throw new InputException(
            "%s: --worth-of-supply \"%s\" names none of the products. Write PRODUCT:PERIOD=AMOUNT."
                .formatted(file, amount.subject()));
      }
    }
    for (Amount amount : rules) {
      if (products.stream().noneMatch(problem -> hasRule(problem.instance(), amount.subject()))) {
        throw new InputException(
            "%s: no limit or rule has the name \"%s\". Give --worth-of-rule one that solve lists."
                .formatted(file, amount.subject()));
      }
    }
  }

  /** Returns the instance's ids among these. A text that is no id may list some with commas. */
  static List<String> idsIn(Instance instance, List<String> texts) {
    return texts.stream()
        .flatMap(
            text -> instance.indexOf(text).isPresent() ? Stream.of(text) : split(text).stream())
        .filter(id -> instance.indexOf(id).isPresent())
        .toList();
  }

  /** As {@link #idsIn}, with the items that serve those bids late. */
  static List<String> idsOfBids(Problem problem, List<String> texts) {
    Instance instance = problem.instance();
    List<String> ids = idsIn(instance, texts);
    IntStream late =
        IntStream.range(0, instance.itemCount())
            .filter(item -> problem.isLate(item) && ids.contains(problem.bidId(item)));
    return Stream.concat(ids.stream(), late.mapToObj(instance::id)).toList();
  }

  static boolean hasRule(Instance instance, String name) {
    return ConstraintText.names(instance).contains(name);
  }

  /** Returns where the amount would arrive, unless that is another problem's product. */
  static Optional<Place> place(Amount amount, Problem problem) {
    Instance instance = problem.instance();
    boolean hasProducts = instance.has(Feature.PRODUCTS);
    if (!hasProducts && problem.product().isEmpty()) {
      return Optional.of(new Place("", period(problem, amount.subject())));
    }
    return (hasProducts
            ? instance.products().stream().map(Product::name)
            : problem.product().stream())
        .filter(name -> amount.subject().startsWith(name + ":"))
        .findFirst()
        .map(
            name ->
                new Place(
                    hasProducts ? name : "",
                    period(problem, amount.subject().substring(name.length() + 1))));
  }

  /** Returns the period with this label, or with this number where the labels are no numbers. */
  static int period(Problem problem, String text) {
    int periods = problem.instance().periodCount();
    boolean counts = !problem.periodLabel(1).matches("-?[\\d.]+");
    return IntStream.rangeClosed(1, periods)
        .filter(
            t ->
                problem.periodLabel(t).equalsIgnoreCase(text)
                    || (counts && Integer.toString(t).equals(text)))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "%s: there is no period \"%s\". Give one from %s to %s, as solve lists them."
                        .formatted(
                            problem.title(),
                            text,
                            problem.periodLabel(1),
                            problem.periodLabel(periods))));
  }

  private static boolean isId(String text, List<Problem> products) {
    return products.stream().anyMatch(problem -> problem.instance().indexOf(text).isPresent());
  }

  private static List<String> split(String ids) {
    return Splitter.on(',').trimResults().splitToList(ids);
  }
}
