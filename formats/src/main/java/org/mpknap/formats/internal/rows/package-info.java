/** Which rows of a table count: data and not totals, and those that the options pick. */
@NullMarked
package org.mpknap.formats.internal.rows;

import org.jspecify.annotations.NullMarked;
