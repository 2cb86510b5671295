package org.quadrix;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quadrix.matrix.Matrix;

/**
 * The compiled API as sorted lines, each a type's name and one thing that a program may rely on. Run it with the
 * classes of a release on the class path to print that release's listing.
 */
final class ApiListing {
    /** Marks a method that every implementation of an interface must have. */
    static final String REQUIRES = " requires ";

    private ApiListing() {}

    public static void main(String[] arguments) throws Exception {
        lines().forEach(System.out::println);
    }

    static SortedSet<String> lines() throws IOException, URISyntaxException, ReflectiveOperationException {
        Path root = Path.of(
                Matrix.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        SortedSet<String> lines = new TreeSet<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".class")).toList()) {
                String name = root.relativize(file).toString().replaceAll("\\.class$", "");
                Class<?> type = Class.forName(name.replaceAll("[/\\\\]", "."));
                if (isVisible(type)) {
                    facts(type).forEach(fact -> lines.add(type.getName() + fact));
                }
            }
        }
        return lines;
    }

    private static boolean isVisible(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static Stream<String> facts(Class<?> type) throws IllegalAccessException {
        Stream.Builder<String> facts = Stream.builder();
        facts.add(type.isInterface() ? " is an interface" : " is a class");
        if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed()) {
            facts.add(" is open");
        }
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()))
                .filter(parent -> parent != Object.class)
                .forEach(parent -> facts.add(" extends " + parent.getTypeName()));
        for (Executable constructor : type.getConstructors()) {
            facts.add(" new" + parameters(constructor));
        }
        for (Field field : type.getFields()) {
            // The compiler copies a constant into its users, so the value is part of the API.
            boolean constant = Modifier.isStatic(field.getModifiers())
                    && (field.getType().isPrimitive() || field.getType() == String.class);
            facts.add(" field " + field.getName() + ": " + field.getType().getName()
                    + (constant ? " = " + field.get(null) : ""));
        }
        for (Method method : type.getMethods()) {
            if (method.getDeclaringClass().getName().startsWith("org.quadrix.") && !method.isSynthetic()) {
                String signature = method.getName() + parameters(method);
                facts.add((Modifier.isStatic(method.getModifiers()) ? " static " : " method ") + signature + ": "
                        + method.getGenericReturnType().getTypeName());
                if (type.isInterface() && Modifier.isAbstract(method.getModifiers())) {
                    facts.add(REQUIRES + signature);
                }
            }
        }
        return facts.build().map(fact -> fact.replaceAll("\\b(java\\.lang|org\\.quadrix\\.[a-z]+)\\.", ""));
    }

    private static String parameters(Executable executable) {
        return Arrays.stream(executable.getGenericParameterTypes())
                .map(Type::getTypeName)
                .collect(Collectors.joining(", ", "(", executable.isVarArgs() ? "...)" : ")"));
    }
}
