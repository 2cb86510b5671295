/** The commands, for the launcher and for any Gogo shell. They reach the solvers through the service registry. */
@NullMarked
package org.quadrix.host.command;

import org.jspecify.annotations.NullMarked;
