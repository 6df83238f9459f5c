/** Cutting planes, which tighten the LP at the root of a search tree. */
@NullMarked
package org.mpknap.fptas.internal.general.cuts;

import org.jspecify.annotations.NullMarked;
