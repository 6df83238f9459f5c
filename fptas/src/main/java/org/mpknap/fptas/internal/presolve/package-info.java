/**
 * Reformulations, each of which maps an instance to a simpler problem, and its plans and prices
 * back.
 */
@NullMarked
package org.mpknap.fptas.internal.presolve;

import org.jspecify.annotations.NullMarked;
