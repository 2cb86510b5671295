package org.quadrix.host.launch;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The names in a table's headings, wherever a command speaks of a signal. */
class NamesIT extends InFramework {
    @BeforeEach
    void writePlant() throws IOException {
        text("a.csv", "<b>level</b>,flow %s\n0,0\n0,-1\n");
        text("b.csv", "valve\n1\n0\n");
        text("c.csv", "gauge,1,0\n");
    }

    @Test
    void aGainHasTheNamesOfItsRowsAndColumns() throws IOException {
        String text = quadrix("lqr --A @a.csv --B @b.csv --Q [4,0] --report @k.html")
                .succeeded()
                .out();
        assertTrue(text.matches("(?s).*Gain K +<b>level</b> +flow %s\\R +2\\.0+ +-?0\\.0+ +valve\\R.*"), text);
        String page = Files.readString(folder.resolve("k.html"));
        assertTrue(page.contains("<tr><th><th>&lt;b&gt;level&lt;/b&gt;<th>flow %s<tr><th>valve<td>2<td>0"), page);
        assertTrue(page.contains("</i>valve</span>") && page.contains("</i>flow %s</span>"), page);
        assertFalse(page.contains("<b>level"), page);

        String filter =
                quadrix("kalman --A @a.csv --C @c.csv --W [9,0]").succeeded().out();
        assertTrue(filter.matches("(?s).*Gain L +gauge\\R +3\\.0+ +<b>level</b>\\R.*"), filter);
        String json = quadrix("care --A @a.csv --B @b.csv --C @c.csv --json")
                .succeeded()
                .out();
        assertTrue(
                json.contains(
                        "{\"states\": [\"<b>level</b>\", \"flow %s\"], \"inputs\": [\"valve\"], \"outputs\": [\"gauge\"]}"),
                json);
    }

    @Test
    void aFailureNamesTheStateThatCarriesItsMode() {
        for (String line : List.of(
                "lqr --B [0;1] --Q 1",
                "care --B [0;1] --Q 1",
                "lqr --B [0;1] --Q 1 --sample 0.1",
                "kalman --C [0,1] --W 1")) {
            quadrix(line + " --A @a.csv").failed(3, "carried by <b>level</b>.");
        }
    }

    @Test
    void theLabelOfAVectorThatIsTurnedNamesNoState() throws IOException {
        text("b.csv", ",level,flow\nvalve,0,1\n");
        quadrix("lqr --A [0,0;0,-1] --B @b.csv --Q 1").failed(3, "carried by level.");
    }

    @Test
    void aSecondOrderPlantNamesItsVelocitiesToo() throws IOException {
        text("k.csv", "left,right\n2,-1\n-1,2\n");
        String json = quadrix("lqr --second-order --M 1 --K @k.csv --B [1;0] --Q 1 --json")
                .succeeded()
                .out();
        assertTrue(json.contains("[\"left\", \"right\", \"left'\", \"right'\"]"), json);
    }

    @Test
    void matricesThatOrderTheirSignalsDifferentlyAreRefused() throws IOException {
        text("c.csv", "flow %s,<b>level</b>\n0,1\n");
        quadrix("lqr --A @a.csv --B @b.csv --C @c.csv").failed(2, "number 2 among the columns of C");
        text("a.csv", ",v,x\nx,1,0\nv,-3,-2\n");
        quadrix("lqr --A @a.csv --B [0;1] --Q 1").failed(2, "same order");
    }
}
