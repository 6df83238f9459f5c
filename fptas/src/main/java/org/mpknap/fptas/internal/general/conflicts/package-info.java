/**
 * The search for packings with many conflicts, where the LP takes half of everything and proves
 * little.
 */
@NullMarked
package org.mpknap.fptas.internal.general.conflicts;

import org.jspecify.annotations.NullMarked;
