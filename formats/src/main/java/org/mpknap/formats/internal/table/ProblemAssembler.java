package org.mpknap.formats.internal.table;

import static org.mpknap.formats.internal.text.BadInput.quote;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mpknap.formats.internal.bids.BidItems;
import org.mpknap.formats.internal.bids.BidRules;
import org.mpknap.formats.internal.bids.BidTable;
import org.mpknap.formats.internal.bids.Budgets;
import org.mpknap.formats.internal.bids.ColumnLimits;
import org.mpknap.formats.internal.bids.TableItems;
import org.mpknap.formats.internal.bids.UnusedBidColumns;
import org.mpknap.formats.internal.column.ColumnMap;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.CommonUnit;
import org.mpknap.formats.internal.column.TableSettings;
import org.mpknap.formats.internal.supply.Periods;
import org.mpknap.formats.internal.supply.SupplyTable;
import org.mpknap.formats.internal.table.ProductSplit.Share;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.timeline.TimeColumn;
import org.mpknap.formats.internal.timeline.Timeline;
import org.mpknap.formats.internal.timeline.YearColumns;
import org.mpknap.formats.internal.unit.Unit;
import org.mpknap.formats.internal.unit.UnitConverter;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.InvalidInstanceException;
import org.mpknap.model.Product;
import org.mpknap.model.RoundedInstance;

/** Makes problems of a table of bids and their supply, or of a table of jobs. */
final class ProblemAssembler {
  private final String file;
  private final BidTable bids;
  private final TableSettings options;
  private final Consumer<String> warnings;
  private final UnitConverter converter;
  private final SizeUnits sizeUnits;
  private final BidRules rules;
  private final ColumnLimits limits;

  /** Takes whether the first budget stands in for the supply. */
  ProblemAssembler(
      String file,
      ColumnMap columns,
      Budgets budgets,
      boolean budgetIsSupply,
      Consumer<String> warnings) {
    this.file = file;
    this.bids = new BidTable(columns, budgets, warnings);
    this.options = columns.header().options();
    this.warnings = warnings;
    this.converter = new UnitConverter(options.conversions(), this::warn);
    this.sizeUnits = new SizeUnits(bids, converter, warnings);
    this.rules = new BidRules(bids);
    this.limits = new ColumnLimits(bids, converter, budgetIsSupply);
  }

  /** Returns the problem in which all bids share one amount. */
  List<TableProblem> withCapacity(BigDecimal capacity) {
    Resource resource = new FixedCapacity(bids, capacity, sizeUnits.ofBidsAlone());
    identify();
    return problems(
        List.of(List.of(Share.whole(bids.rows()))), currency(List.of()), share -> resource);
  }

  /** Returns a problem for each product, or one for all if anything ties them. */
  List<TableProblem> withSupply(ColumnMap supplyColumns) {
    SupplyTable supply = new SupplyTable(supplyColumns, warnings);
    List<Share> shares = ProductSplit.of(bids, supply, warnings);
    TimeColumn arrivals = arrivals(supply);
    Timeline timeline =
        new Timeline(
            arrivals,
            new TimeColumn(bids.cells(), bids.columns(), ColumnRole.DEADLINE, bids.rows()),
            warnings);
    Lateness lateness =
        options.allowsLateness() ? new Lateness(bids, arrivals, timeline, warnings) : null;
    identify();
    boolean areTied =
        lateness != null
            || (shares.size() > 1 && (rules.areAny() || limits.tie(productOf(shares))));
    Periods periods =
        areTied ? Deliveries.periods(timeline.arrivals(), timeline, bids.rows()) : null;
    CommonUnit money = currency(supply.money(supply.rows()));
    List<TableProblem> problems =
        problems(
            areTied ? List.of(shares) : Lists.partition(shares, 1),
            money,
            share -> {
              Deliveries deliveries =
                  new Deliveries(
                      bids,
                      supply,
                      share,
                      timeline,
                      periods,
                      lateness,
                      sizeUnits.of(share, supply),
                      money,
                      warnings);
              // One product among several may well be asked for only early, or only late.
              deliveries.mismatch().filter(mismatch -> share.name() == null).ifPresent(this::warn);
              return deliveries;
            });
    supply.warnOfUnusedColumns(warnings);
    return problems;
  }

  /** Returns a problem for each machine. */
  List<TableProblem> asJobs() {
    if (Stream.of(ColumnRole.COPIES, ColumnRole.LOT_SIZE).anyMatch(bids.columns()::has)
        || options.lotSize() != null) {
      throw BadInput.at(
          file,
          "a job runs once and whole, so it has no copies or lots."
              + " Give each run a row, and leave out the column with "
              + Flag.IGNORE
              + ".");
    }
    DueTimes dueTimes = new DueTimes(bids, warnings);
    List<Share> machines = ProductSplit.ofJobs(bids);
    if (rules.areAny()
        || options.names(ColumnRole.REQUIRES)
        || (machines.size() > 1 && limits.tie(productOf(machines)))) {
      throw BadInput.at(
          file,
          "each machine is scheduled by itself, with its jobs in any order. Leave out the flags that tie jobs or machines together.");
    }
    bids.identify();
    return problems(
        Lists.partition(machines, 1),
        currency(List.of()),
        share -> new MachineTime(bids, share.bidRows(), dueTimes, converter));
  }

  /** All products have one currency, so that their values add up. */
  private CommonUnit currency(List<CommonUnit.Part> ofSupply) {
    return CommonUnit.ofMoney(
        ImmutableList.copyOf(Iterables.concat(bids.money(bids.rows()), rules.money(), ofSupply)),
        converter);
  }

  private TimeColumn arrivals(SupplyTable supply) {
    if (!supply.columns().has(ColumnRole.PERIOD)) {
      // All of a list of stock is there from the start.
      bids.columns().excuse(bids.columns().get(ColumnRole.DEADLINE));
      bids.columns().remove(ColumnRole.DEADLINE);
    }
    YearColumns.find(supply.columns(), bids.columns());
    return new TimeColumn(supply.cells(), supply.columns(), ColumnRole.PERIOD, supply.datedRows());
  }

  private void identify() {
    bids.identify();
    rules.findPrerequisites();
  }

  /** Returns the index of each row's share. */
  private IntUnaryOperator productOf(List<Share> shares) {
    if (shares.size() == 1) {
      return row -> 0;
    }
    int[] products = new int[bids.cells().sheet().rowCount()];
    for (int product = 0; product < shares.size(); product++) {
      for (int row : shares.get(product).bidRows()) {
        products[row] = product;
      }
    }
    return row -> products[row];
  }

  /** Makes a problem of each list of products. */
  private List<TableProblem> problems(
      List<List<Share>> groups, CommonUnit money, Function<Share, Resource> resources) {
    List<TableProblem> problems =
        groups.stream()
            .map(shares -> problem(shares, shares.stream().map(resources).toList(), money))
            .toList();
    UnusedBidColumns.warn(bids, converter, warnings);
    return problems;
  }

  private TableProblem problem(List<Share> shares, List<Resource> resources, CommonUnit money) {
    boolean isJoint = shares.size() > 1;
    Share whole = isJoint ? Share.joined(shares) : shares.get(0);
    IntUnaryOperator productOf = productOf(shares);
    IntFunction<Resource> resourceOf = row -> resources.get(productOf.applyAsInt(row));
    InstanceBuilder builder = Instance.builder();
    List<TableItems.Stock> stocks = new ArrayList<>();
    TableItems items =
        new TableItems(
            bids, builder, whole.bidRows(), row -> stocks.get(productOf.applyAsInt(row)));
    RoundedInstance rounded;
    try {
      for (int product = 0; product < shares.size(); product++) {
        String name = isJoint ? shares.get(product).name() : null;
        stocks.add(
            new TableItems.Stock(
                name, new BidItems(bids, resources.get(product).unit(), money, warnings)));
        InstanceBuilder own = name == null ? builder : Instance.builder();
        resources.get(product).addTo(own);
        if (name != null) {
          builder.product(name, own);
        }
      }
      items.addRows(
          row -> resourceOf.apply(row).periodOf(row), row -> resourceOf.apply(row).delays(row));
      limits.addTo(items);
      rules.addTo(items, money);
      rounded = builder.buildRounded();
    } catch (InvalidInstanceException e) {
      throw locate(
          e,
          e.product().isPresent() ? shares.get(e.product().getAsInt()) : whole,
          items,
          resources.get(0));
    }
    if (!isJoint && whole.name() == null && resources.get(0).clock() == null) {
      warnIfNothingFits(rounded.safe());
    }
    int[] rows = items.rowOfItem();
    List<Presentation> products = new ArrayList<>();
    for (Product product : isJoint ? rounded.safe().products() : List.<Product>of()) {
      int[] own =
          IntStream.range(0, product.instance().itemCount())
              .map(item -> rows[product.item(item)])
              .toArray();
      int index = products.size();
      products.add(
          presentation(
              shares.get(index), own, items, List.of(resources.get(index)), money, List.of()));
    }
    return new TableProblem(rounded, presentation(whole, rows, items, resources, money, products));
  }

  private Presentation presentation(
      Share share,
      int[] rows,
      TableItems items,
      List<Resource> resources,
      CommonUnit money,
      List<Presentation> products) {
    Resource first = resources.get(0);
    Unit unit = first.unit().unit();
    return new Presentation(
        new TableRows(bids, rows, items::isDivisible, first),
        first.periodLabels(),
        first.clock(),
        share.name(),
        first.readings(share),
        resources.stream().allMatch(other -> Objects.equals(other.unit().unit(), unit))
            ? unit
            : null,
        money.unit(),
        bids.allRows().length - bids.rows().length,
        products);
  }

  /** Sizes that dwarf all supply are likely in another unit. */
  private void warnIfNothingFits(Instance instance) {
    BigDecimal supply = instance.scenarios().get(0).capacities().get(instance.periodCount() - 1);
    boolean anyFits =
        IntStream.range(0, instance.itemCount())
            .anyMatch(item -> instance.size(item).compareTo(supply) <= 0);
    if (instance.kind() == Instance.Kind.HARD && instance.itemCount() > 0 && !anyFits) {
      warn(
          "no bid fits into all the supply, %s. If their units differ, put them in the headers."
              .formatted(supply.toPlainString()));
    }
  }

  /** Names the table or the flag behind a complaint of the model. */
  private BadInput locate(
      InvalidInstanceException e, Share share, TableItems items, Resource resource) {
    String place = share.name() == null ? file : file + ", product " + quote(share.name());
    if (e.limit().isPresent()
        || e.rule().isPresent()
        || e.item().stream().anyMatch(item -> items.rowOfItem()[item] == TableItems.NO_ROW)) {
      return new BadInput(place + ", " + e.getMessage());
    }
    return switch (e.field()) {
      case "id", "reward", "size", "quantity", "items" -> bids.locate(e, items.rowOfItem());
      case "committed" -> {
        int period = e.period().orElse(1);
        String label = Iterables.get(resource.periodLabels(), period - 1, "" + period);
        yield BadInput.at(
            place + (resource.clock() != null ? ", due date " : ", period ") + label, e.problem());
      }
      case "penaltyRates" ->
          options.penaltyRate() != null
              ? BadInput.at(Flag.PENALTY_RATE, e.problem())
              : resource.complaint(e.problem());
      default -> resource.complaint(e.problem());
    };
  }

  private void warn(String warning) {
    warnings.accept(file + ": " + warning);
  }
}
