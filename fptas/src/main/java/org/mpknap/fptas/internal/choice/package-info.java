/** The fast path for sets of alternatives: the multiple-choice knapsack problem over periods. */
@NullMarked
package org.mpknap.fptas.internal.choice;

import org.jspecify.annotations.NullMarked;
