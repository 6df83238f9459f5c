/** Limits that share no item as blocks: their patterns, and the bound of column generation. */
@NullMarked
package org.mpknap.fptas.internal.general.decomposition;

import org.jspecify.annotations.NullMarked;
