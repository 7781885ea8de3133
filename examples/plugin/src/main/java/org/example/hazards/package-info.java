/** A Penfit plugin: one model and one penalty. */
package org.example.hazards;
