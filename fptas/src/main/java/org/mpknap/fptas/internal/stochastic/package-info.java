/** The default solver's method for several scenarios. See docs/internals/scenarios.md. */
@NullMarked
package org.mpknap.fptas.internal.stochastic;

import org.jspecify.annotations.NullMarked;
