/** A linear program with bounded variables, as its solvers read it. */
@NullMarked
package org.mpknap.fptas.internal.general.lp.matrix;

import org.jspecify.annotations.NullMarked;
