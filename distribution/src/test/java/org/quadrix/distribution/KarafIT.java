package org.quadrix.distribution;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The KAR in a real Karaf, which is driven through its console. It opens no port and asks no remote repository. */
@DisabledOnOs(OS.WINDOWS)
class KarafIT {
    @Test
    void theKarInstallsAndItsCommandComputesAGain(@TempDir Path outside) throws Exception {
        assumeTrue(
                Runtime.version().feature() < 24,
                "Karaf 4.4.8 asks for a security manager, and so does not start from Java 24 on");
        Path karaf = Downloads.unpack(Downloads.TARGET.resolve("hosts/apache-karaf.tar.gz"), outside, "karaf");
        cutOff(karaf);
        append(karaf, "custom.properties", "karaf.delay.console = true");
        Downloads.writePlant(karaf);
        String script = String.join(
                "\n",
                "kar:install " + Downloads.file("kar").toUri(),
                "quadrix:care --A a.txt --B b.txt --Q 1 --kernel openblas -o out.mat",
                "system:shutdown -f",
                "");
        String output = Downloads.run(karaf, script, karaf.resolve("bin/karaf").toString());
        assertTrue(
                Files.exists(karaf.resolve("out.mat")), output + Files.readString(karaf.resolve("data/log/karaf.log")));
        Downloads.assertPlantSolved(karaf.resolve("out.mat"));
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
