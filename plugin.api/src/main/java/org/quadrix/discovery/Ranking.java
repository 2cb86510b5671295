package org.quadrix.discovery;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.service.component.annotations.ComponentPropertyType;

/**
 * Ranks a service class among the others of its interface. On a Declarative Services component it sets the service
 * property {@code service.ranking}, and on a class path {@link Solvers} prefers the class with the highest one. The
 * solver named {@code auto} ranks 100, and any other class without this annotation ranks 0.
 */
@ComponentPropertyType
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Ranking {
    /** Tells Declarative Services the start of the property's name. */
    String PREFIX_ = "service.";

    /** The ranking. Above 100, a solver replaces {@code auto}. */
    int value();
}
