package org.quadrix.host.files;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class HarwellBoeingTest extends FileFixture {
    private static final String FILE = Samples.HARWELL_BOEING;

    @Test
    void readsTouchingFieldsScaleFactorsAndRightHandSides() throws IOException {
        for (String text : List.of(
                FILE,
                FILE.replace("\n", "\r\n\r\n"),
                FILE.toLowerCase(Locale.ROOT),
                "Another title\n" + FILE,
                FILE.replace("4 1 1 2 0", "4 1 1 2").replace("E+", "D+"),
                FILE.replace("(2E11.4)", "(1P,2E11.4)").replace(" 1.0000E-03", " 0.01000000"),
                FILE.replace("4 1 1 2 0", "5 1 1 2 1").replace("11.4)\n", "11.4) (2E11.4)\nF 1 0\n") + " 1.0 2.0\n")) {
            assertReads(Samples.A, text);
        }
        assertReads(Samples.A, file(FILE.getBytes(StandardCharsets.UTF_16)), "A");
    }

    @Test
    void mirrorsOneTriangle() throws IOException {
        String lower = "Title\n3 1 1 1\n%s 2 2 1 0\n(3I2) (1I2) (1F4.1)\n 1 2 2\n 2\n";
        assertReads(new double[][] {{0, 4}, {4, 0}}, lower.formatted("rsa") + " 4.0\n");
        assertReads(new double[][] {{0, -4}, {4, 0}}, lower.formatted("rza") + " 4.0\n");
        assertReads(new double[][] {{0, 1}, {1, 0}}, lower.formatted("psa"));
    }

    @Test
    void namesWhatIsWrong() throws IOException {
        assertRefused(FILE.replace("RRA", "CRA"), "complex");
        assertRefused(FILE.replace("RRA", "RRE"), "finite elements");
        assertRefused(FILE.replace("1345", "1344"), "column starts");
        assertRefused(FILE.replace("1212", "1213"), "lies outside");
        assertRefused(FILE.replace("1.5000E+00", "     15000"), "ambiguous");
        for (int lost = 2; lost < 40; lost++) {
            assertRefused(FILE.substring(0, FILE.length() - lost), "");
        }
    }
}
