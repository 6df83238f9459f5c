package org.mpknap.formats.internal.table;

import java.math.BigDecimal;
import java.util.List;
import org.mpknap.formats.internal.bids.BidTable;
import org.mpknap.formats.internal.column.ColumnReading;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.CommonUnit;
import org.mpknap.formats.internal.table.ProductSplit.Share;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.unit.Factor;
import org.mpknap.model.InstanceBuilder;

/** One amount that all bids share, given by an option in place of a table. */
record FixedCapacity(BidTable bids, BigDecimal capacity, CommonUnit unit) implements Resource {
  @Override
  public void addTo(InstanceBuilder builder) {
    builder.capacities(List.of(converted(capacity)));
    BigDecimal rate = bids.columns().header().options().penaltyRate();
    if (rate != null) {
      // It is for one of the capacity's unit.
      builder.penaltyRate(new Factor(BigDecimal.ONE, converted(BigDecimal.ONE)).of(rate));
    }
  }

  @Override
  public int periodOf(int row) {
    return 1;
  }

  @Override
  public BadInput complaint(String problem) {
    return BadInput.at(Flag.CAPACITY, problem);
  }

  @Override
  public List<ColumnReading> readings(Share share) {
    return bids.columns().readings("bids", bids.units(bids.rows()));
  }

  private BigDecimal converted(BigDecimal amount) {
    return unit.convertFlag(amount, Flag.CAPACITY, bids.amounts(ColumnRole.SIZE));
  }
}
