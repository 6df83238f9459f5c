/** The search for good plans: rounding, repair, annealing, and a beam over the core. */
@NullMarked
package org.mpknap.fptas.internal.general.heuristics;

import org.jspecify.annotations.NullMarked;
