package org.quadrix.host.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The script {@code quadrix}, in processes of its own. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
    @TempDir
    Path folder;

    @Test
    void aDistributionRunsThroughALinkWithTheUsersOptions() throws Exception {
        Path home = install("it's 100% a distribution");
        Files.createSymbolicLink(home.resolve("lib"), Run.RUNTIME.resolve("lib"));
        Files.createSymbolicLink(home.resolve("bundles"), Run.RUNTIME.resolve("bundles"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), folder.relativize(home.resolve("quadrix")));
        ProcessBuilder builder = command(link, "gallery", "ring", "--n", "4000000", "-o", "ring.mat");
        builder.environment().put("JAVA_OPTS", "-Xmx48m -XX:+UseG1GC");
        assertEquals("", Run.of(builder, folder, "").failed(2, "Out of memory").out());
    }

    /** Each solve is stopped at an early step, whose own need is a small part of the whole. */
    @ParameterizedTest
    @CsvSource({
        "lqr, cube --n 27000, 40, The gain for 27000 states",
        "care, cube --outputs --n 27000, 40, A sparse factorization",
        "care, plate --outputs --n 120000, 52, needs about",
        "lqr, reaction --n 100000, 60, needs about",
        "qbd, tandem --n 100000, 50, divide and conquer"
    })
    void theHeapThatARefusalAsksForIsEnough(String command, String model, int megabytes, String cause)
            throws Exception {
        withHeap("-Xmx1g", ("gallery " + model + " -o plant.mat").split(" ")).succeeded();
        String refusal = withHeap("-Xmx" + megabytes + "m", command, "plant.mat")
                .failed(2, cause)
                .err();
        assertFalse(refusal.contains("virtual outputs"), refusal);
        Matcher advice = Pattern.compile("-Xmx\\d+m").matcher(refusal);
        assertTrue(advice.find(), refusal);
        withHeap(advice.group(), command, "plant.mat").succeeded();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void anyFileNameWorksInTheCLocale() throws Exception {
        script("run", """
                name=$(printf 'mod\\303\\250le') && echo 3 >"$name" && exec "$1" care --A "$name" --B 1 --Q 0 --poles 1 --json
                """);
        ProcessBuilder builder =
                command(folder.resolve("run"), Run.CHECKOUT.resolve("quadrix").toString());
        builder.environment().putAll(Map.of("QUADRIX_RUNTIME", Run.RUNTIME.toString(), "LC_ALL", "C"));
        Run run = Run.of(builder, folder, "");
        assertEquals(-3, run.number("poles"), 1e-14);
        assertEquals(1, run.out().lines().count());
        assertEquals("", run.err());
    }

    @Test
    void onlyItsOwnerCanWriteToTheCache() throws Exception {
        Path cache = Files.createDirectory(folder.resolve("cache"));
        Files.setPosixFilePermissions(cache, PosixFilePermissions.fromString("rwxrwxrwx"));
        script("run", "umask 0 && QUADRIX_CACHE=cache \"$1\" solvers >&2 && find cache -perm -020 -o -perm -002");
        ProcessBuilder builder =
                command(folder.resolve("run"), Run.CHECKOUT.resolve("quadrix").toString());
        builder.environment().put("QUADRIX_RUNTIME", Run.RUNTIME.toString());
        assertEquals("", Run.of(builder, folder, "").succeeded().out());
        assertTrue(cache.toFile().list().length > 0);
    }

    @Test
    void theShellHasTheCommands() throws Exception {
        ProcessBuilder builder = command(Run.CHECKOUT.resolve("quadrix"), "shell");
        builder.environment().put("QUADRIX_RUNTIME", Run.RUNTIME.toString());
        Run run = Run.of(builder, folder, """
                gallery heat --n 7 -o "my plant.mat"
                care absent.mat
                quadrix:care "my plant.mat" --R 0.5 --tol 1e-9 --json | grep solver
                """);
        assertEquals(7, run.number("n"));
        assertTrue((run.out() + run.err()).contains("absent.mat"), run.out());
    }

    @Test
    void aCheckoutIsBuiltOnceUntilItsSourcesChange() throws Exception {
        Path home = install("a checkout");
        Files.createFile(home.resolve("pom.xml"));
        Path source = Files.createFile(
                Files.createDirectories(home.resolve("plugin.api/src/main")).resolve("A.java"));
        script("bin/java", "echo started");
        script("bin/mvn", """
                echo noise && echo built >>builds.txt && test ! -f plugin.api/src/main/Broken.java &&
                mkdir -p plugin.host/target/runtime/bundles && touch plugin.host/target/runtime/bundles/plugin.host.jar
                """);
        FutureTask<Run> other = new FutureTask<>(() -> withStandIns(home));
        new Thread(other).start();
        assertEquals("started\n", withStandIns(home).succeeded().out());
        assertEquals("started\n", other.get().succeeded().out());
        assertEquals("", withStandIns(home).succeeded().err());
        assertEquals(1, Files.readAllLines(home.resolve("builds.txt")).size());

        Path broken = Files.createFile(source.resolveSibling("Broken.java"));
        assertEquals("", withStandIns(home).failed(1, "the build failed").out());
        Files.delete(broken);
        withStandIns(home).succeeded();
        assertEquals(3, Files.readAllLines(home.resolve("builds.txt")).size());
    }

    private Run withHeap(String option, String... arguments) throws IOException, InterruptedException {
        ProcessBuilder builder = command(Run.CHECKOUT.resolve("quadrix"), arguments);
        builder.environment().putAll(Map.of("QUADRIX_RUNTIME", Run.RUNTIME.toString(), "JAVA_OPTS", option));
        return Run.of(builder, folder, "");
    }

    private Run withStandIns(Path home) throws IOException, InterruptedException {
        ProcessBuilder builder = command(home.resolve("quadrix"), "solvers");
        builder.environment().put("JAVA_HOME", folder.toString());
        builder.environment().put("PATH", folder.resolve("bin") + File.pathSeparator + System.getenv("PATH"));
        return Run.of(builder, folder, "");
    }

    private void script(String name, String body) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        assertTrue(Files.writeString(file, "#!/bin/sh\n" + body).toFile().setExecutable(true));
    }

    private Path install(String name) throws IOException {
        Path home = Files.createDirectory(folder.resolve(name));
        Files.copy(Run.CHECKOUT.resolve("quadrix"), home.resolve("quadrix"), StandardCopyOption.COPY_ATTRIBUTES);
        return home;
    }

    private static ProcessBuilder command(Path launcher, String... arguments) {
        List<String> words = new ArrayList<>(List.of(arguments));
        words.add(0, launcher.toString());
        ProcessBuilder builder = new ProcessBuilder(words);
        builder.environment().remove("QUADRIX_RUNTIME");
        return builder;
    }
}
