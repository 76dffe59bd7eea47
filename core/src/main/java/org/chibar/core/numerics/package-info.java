/** Small numerical routines that several modules need. All are {@linkplain org.chibar.core.Experimental experimental}. */
package org.chibar.core.numerics;
