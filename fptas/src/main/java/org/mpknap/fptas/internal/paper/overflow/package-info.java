/** Matches demand to supply and counts what must be bought. Not part of the API. */
@NullMarked
package org.mpknap.fptas.internal.paper.overflow;

import org.jspecify.annotations.NullMarked;
