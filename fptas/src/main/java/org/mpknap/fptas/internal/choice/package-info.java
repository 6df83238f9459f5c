/**
 * Sets of alternatives: the multiple-choice knapsack problem over periods, and delivery windows.
 */
@NullMarked
package org.mpknap.fptas.internal.choice;

import org.jspecify.annotations.NullMarked;
