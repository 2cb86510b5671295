package org.quadrix.impl;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Holds the layers that docs/architecture.md describes. */
class LayeringTest {
    private static final String ROOT = "org.quadrix.impl.";

    /** A package may use only itself and packages of a smaller height. */
    private static final Map<String, Integer> HEIGHTS = Map.ofEntries(
            Map.entry("services", 13),
            Map.entry("control", 12),
            Map.entry("lyapunov", 12),
            Map.entry("queue", 12),
            Map.entry("vibration", 12),
            Map.entry("riccati", 11),
            Map.entry("quadratic", 11),
            Map.entry("check", 10),
            Map.entry("equation", 9),
            Map.entry("solve", 8),
            Map.entry("spectrum", 7),
            Map.entry("iterate", 6),
            Map.entry("system", 5),
            Map.entry("markov", 5),
            Map.entry("structure", 4),
            Map.entry("hodlr", 3),
            Map.entry("sparse", 3),
            Map.entry("dense", 2),
            Map.entry("work", 1),
            Map.entry("kernel", 0));

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.quadrix.impl");

    @Test
    void eachLayerUsesOnlyThoseBelowIt() {
        List<String> violations = new ArrayList<>();
        for (JavaClass origin : CLASSES) {
            int height = height(origin);
            for (Dependency dependency : origin.getDirectDependenciesFromSelf()) {
                JavaClass target = dependency.getTargetClass().getBaseComponentType();
                if (target.getName().startsWith(ROOT)
                        && !layer(target).equals(layer(origin))
                        && height(target) >= height) {
                    violations.add(dependency.getDescription());
                }
            }
        }
        assertTrue(CLASSES.containPackage(ROOT + "services"), "the classes were found");
        assertEquals(List.of(), violations);
    }

    @Test
    void theCheckKnowsNoMethod() {
        noClasses()
                .that()
                .resideInAPackage(ROOT + "check..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(ROOT + "riccati..", ROOT + "quadratic..")
                .check(CLASSES);
    }

    @Test
    void onlyServicesKnowOfOsgi() {
        noClasses()
                .that()
                .resideOutsideOfPackage(ROOT + "services..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.osgi..")
                .check(CLASSES);
    }

    private static int height(JavaClass type) {
        assertTrue(HEIGHTS.containsKey(layer(type)), () -> type.getName() + " belongs to no layer");
        return HEIGHTS.get(layer(type));
    }

    private static String layer(JavaClass type) {
        return type.getName().substring(ROOT.length()).split("\\.")[0];
    }
}
