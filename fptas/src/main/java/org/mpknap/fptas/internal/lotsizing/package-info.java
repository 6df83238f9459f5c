/**
 * The default solver's method for one scenario with storage limits, holding costs or purchase
 * tiers, where what to buy and keep is a lot-sizing problem. See docs/internals/lot-sizing.md.
 */
@NullMarked
package org.mpknap.fptas.internal.lotsizing;

import org.jspecify.annotations.NullMarked;
