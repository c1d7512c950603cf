/** Dense linear algebra on row-major arrays, and the integration of differential equations. */
@NullMarked
package org.quasipotential.numerics;

import org.jspecify.annotations.NullMarked;
