/** A sparse interior-point method for linear programs with bounded variables. */
@NullMarked
package org.mpknap.fptas.internal.general.lp.interior;

import org.jspecify.annotations.NullMarked;
