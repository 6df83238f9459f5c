/**
 * What the methods for one scenario share: the open items by period, their LP relaxation, and the
 * parts of a dynamic program over their core.
 */
@NullMarked
package org.mpknap.fptas.internal.knapsack;

import org.jspecify.annotations.NullMarked;
