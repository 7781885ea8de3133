/** An application that uses Penfit as a library. */
package org.example.trial;
