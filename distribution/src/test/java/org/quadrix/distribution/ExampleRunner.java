package org.quadrix.distribution;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.quadrix.discovery.Solvers;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.QuadraticEquationSolver;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.SolverOptions;

/** The variables that the Java examples of the docs take as given, and the program that runs their classes. */
public class ExampleRunner {
    /** These serve as a plant with its weights and noises, and as a quadratic equation with a change. */
    protected final Matrix a = Matrix.dense(new double[][] {{0, 1}, {-2, -3}});

    protected final Matrix b = Matrix.diagonal(20, 30);
    protected final Matrix c = Matrix.diagonal(1, 2);
    protected final Matrix e = Matrix.diagonal(2, 1);
    protected final Matrix q = Matrix.identity(2);
    protected final Matrix r = q;
    protected final Matrix s = q.scaledBy(0.1);
    protected final Matrix u = q;
    protected final Matrix v = q;
    protected final Matrix w = q;
    protected final int n = 2;

    /** The M/M/1 queue at load 1/2. */
    protected final Matrix up = Matrix.diagonal(1);

    protected final Matrix local = Matrix.diagonal(-3);
    protected final Matrix down = Matrix.diagonal(2);
    protected final Matrix local0 = Matrix.diagonal(-1);
    protected final Matrix up0 = up;
    protected final Matrix down1 = down;

    protected final RiccatiSolver solver = Solvers.riccati();
    protected final QuadraticEquationSolver quadratic = Solvers.quadratic();
    protected final SolverOptions options = SolverOptions.defaults();

    /** Makes each named class, fills its fields as a container would, and calls each of its methods. */
    public static void main(String[] classNames) throws ReflectiveOperationException {
        ExampleRunner given = new ExampleRunner();
        for (String name : classNames) {
            Class<?> type = Class.forName(name);
            Constructor<?> constructor = type.getDeclaredConstructor();
            constructor.setAccessible(true);
            Object instance = constructor.newInstance();
            for (Field field : type.getDeclaredFields()) {
                field.setAccessible(true);
                if (field.get(instance) == null) {
                    field.set(instance, given.valueOf(field.getType()));
                }
            }
            for (Method method : type.getDeclaredMethods()) {
                if (!method.isSynthetic() && !Modifier.isPrivate(method.getModifiers())) {
                    method.setAccessible(true);
                    method.invoke(
                            instance,
                            Stream.of(method.getParameterTypes())
                                    .map(given::valueOf)
                                    .toArray());
                }
            }
        }
    }

    /** Compares to half a unit in the last digit that is stated. */
    public static void requireValue(String stated, double value) {
        BigDecimal expected = new BigDecimal(stated);
        if (!(Math.abs(value - expected.doubleValue()) <= expected.ulp().doubleValue() / 2)) {
            throw new AssertionError("The page states " + stated + ", but the value is " + value + ".");
        }
    }

    private Object valueOf(Class<?> type) {
        return List.of(
                        q,
                        q.toRealMatrix(),
                        RiccatiEquation.of(a, b),
                        solver,
                        quadratic,
                        Solvers.designer(),
                        options,
                        new String[0])
                .stream()
                .filter(type::isInstance)
                .findFirst()
                .orElseThrow(() -> new AssertionError("The examples are given no " + type));
    }
}
