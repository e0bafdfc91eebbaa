/** What a receiver tells the estimators and the bounds about its echoes and its channels. */
@NullMarked
package org.rydchirp.waveform.echo;

import org.jspecify.annotations.NullMarked;
