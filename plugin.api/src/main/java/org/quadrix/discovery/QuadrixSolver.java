package org.quadrix.discovery;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.service.component.annotations.ComponentPropertyType;
import org.quadrix.solve.SolverProperties;

/**
 * Names a solver class. On a Declarative Services component it sets the service property {@link
 * SolverProperties#SOLVER}, and on a class path it is the name by which {@link Solvers} finds the class.
 */
@ComponentPropertyType
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface QuadrixSolver {
    /** The name, such as {@code dac}. */
    String value();
}
