package org.quadrix.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Scanner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The KAR in a real Karaf, which is driven through its console. It opens no port and asks no remote repository. */
@DisabledOnOs(OS.WINDOWS)
class KarafIT {
    @Test
    void theKarInstallsAndItsCommandsComputeAGainAndAController(@TempDir Path outside) throws Exception {
        assumeTrue(
                Runtime.version().feature() < 24,
                "Karaf 4.4.8 asks for a security manager, and so does not start from Java 24 on");
        Path karaf = Downloads.unpack(Downloads.TARGET.resolve("hosts/apache-karaf.tar.gz"), outside, "karaf");
        cutOff(karaf);
        Downloads.writePlant(karaf);
        Path kar = Files.copy(Downloads.file("kar"), karaf.resolve("quadrix.kar"));
        Process process =
                Downloads.prepare(karaf, karaf.resolve("bin/karaf").toString()).start();
        try {
            assertTimeoutPreemptively(Duration.ofMinutes(3), () -> {
                Scanner replies = new Scanner(process.getInputStream(), UTF_8).useDelimiter("karaf@root\\(\\)>");
                PrintStream console = new PrintStream(process.getOutputStream(), true, UTF_8);
                replies.next();
                enter("kar:install '" + kar.toUri() + "'", console, replies);
                String reply =
                        enter("quadrix:care --A a.txt --B b.txt --Q 1 --kernel openblas -o out.mat", console, replies);
                assertTrue(Files.exists(karaf.resolve("out.mat")), reply);
                reply = enter("quadrix:" + Downloads.LQG, console, replies);
                assertTrue(Files.exists(karaf.resolve("controller.mat")), reply);
                console.println("system:shutdown -f");
                process.waitFor();
            });
        } finally {
            Downloads.end(process);
        }
        Downloads.assertPlantSolved(karaf.resolve("out.mat"));
        Downloads.assertControllerDesigned(karaf.resolve("controller.mat"));
    }

    /** Returns the reply to a command. The console opens before its commands are there, so it may take some tries. */
    private static String enter(String command, PrintStream console, Scanner replies) throws InterruptedException {
        for (int tries = 1; ; tries++) {
            console.println(command);
            String reply = replies.next();
            assertFalse(reply.contains("Error executing command"), reply);
            if (!reply.contains("Command not found") || tries == 120) {
                return reply;
            }
            Thread.sleep(500);
        }
    }

    /** Turns off SSH, JMX, the shutdown port and remote repositories. */
    private static void cutOff(Path karaf) throws IOException {
        Path features = karaf.resolve("etc/org.apache.karaf.features.cfg");
        Files.writeString(features, Files.readString(features).replaceAll("(?m)^\\s*(ssh|management)/.*\\R", ""));
        append(karaf, "org.apache.karaf.shell.cfg", "sshHost = 127.0.0.1");
        append(karaf, "custom.properties", "karaf.shutdown.port = -1");
        append(karaf, "org.ops4j.pax.url.mvn.cfg", "org.ops4j.pax.url.mvn.repositories =");
        append(karaf, "org.ops4j.pax.url.mvn.cfg", "org.ops4j.pax.url.mvn.offline = true");
        append(karaf, "org.ops4j.pax.url.mvn.cfg", "org.ops4j.pax.url.mvn.localRepository = ${karaf.data}/repository");
    }

    private static void append(Path karaf, String file, String line) throws IOException {
        Files.writeString(karaf.resolve("etc").resolve(file), "\n" + line + "\n", StandardOpenOption.APPEND);
    }
}
