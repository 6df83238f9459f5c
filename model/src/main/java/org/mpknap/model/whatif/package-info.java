/** Questions about a plan that take further solves, with any solver. Start at {@link WhatIf}. */
@NullMarked
package org.mpknap.model.whatif;

import org.jspecify.annotations.NullMarked;
