/** The runner on Spark. Its flags are offered to users; these classes are not. */
@NullMarked
package org.rydchirp.spark.internal;

import org.jspecify.annotations.NullMarked;
