/** The dual simplex method, which solves the many similar LPs of a search tree. */
@NullMarked
package org.mpknap.fptas.internal.general.lp.simplex;

import org.jspecify.annotations.NullMarked;
