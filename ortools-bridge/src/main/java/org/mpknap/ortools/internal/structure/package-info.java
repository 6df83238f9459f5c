/**
 * Finds a multiperiod knapsack in a user's model, and states it as an instance.
 *
 * <p>Every step keeps or relaxes the model, whatever it takes a row or column for. So a bound on
 * the instance is a bound on the model, and a wrong guess costs only time. Plans are checked
 * against the model as it is written.
 */
@NullMarked
package org.mpknap.ortools.internal.structure;

import org.jspecify.annotations.NullMarked;
