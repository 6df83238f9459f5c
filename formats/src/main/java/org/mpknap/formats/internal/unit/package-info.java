/** Numbers with their units and currencies, and exact conversion between those. */
@NullMarked
package org.mpknap.formats.internal.unit;

import org.jspecify.annotations.NullMarked;
