package org.mpknap.fptas.internal.stochastic.branch;

import org.jspecify.annotations.Nullable;

/** Two of a stage's options, as a key. A record's own methods take 20 ms to link on first use. */
record OptionRange(int stage, int from, int to) {
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof OptionRange that
        && stage == that.stage
        && from == that.from
        && to == that.to;
  }

  @Override
  public int hashCode() {
    return (stage * 8191 + from) * 8191 + to;
  }
}
