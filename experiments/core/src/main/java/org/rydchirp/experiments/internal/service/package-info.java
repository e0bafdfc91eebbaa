/** The one way from the offered classes to their implementation, and what is passed along it. Not offered to users. */
@NullMarked
package org.rydchirp.experiments.internal.service;

import org.jspecify.annotations.NullMarked;
