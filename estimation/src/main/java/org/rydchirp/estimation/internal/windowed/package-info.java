/** Range-Doppler maps from windowed FFTs, and their peaks. Not offered to users. */
@NullMarked
package org.rydchirp.estimation.internal.windowed;

import org.jspecify.annotations.NullMarked;
