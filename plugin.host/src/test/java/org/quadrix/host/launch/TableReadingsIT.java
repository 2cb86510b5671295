package org.quadrix.host.launch;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables with two readings. A slash ends each of their lines. */
class TableReadingsIT extends InFramework {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lqr --B [0;1] --Q 1 --A                          | 0,1/-2,-3/             | [0,1;-2,-3]
            lqr --B [0;1] --Q 1 --A                          | 0,1/0,0/               | [0,1;0,0]
            lqr --B [0;1] --Q 1 --A                          | 0,1/0.0,1.0/-2.0,-3.0/ | [0,1;-2,-3]
            lqr --B [0;1] --Q 1 --A                          | 0,0.0,1.0/1,-2.0,-3.0/ | [0,1;-2,-3]
            lqr --B [0;1] --Q 1 --A                          | ,a,b,Sum/a,0,1,1/b,-2,-3,-5/Sum,-2,-2,-4/ | [0,1;-2,-3]
            lqr --A [0,1;-2,-3] --Q 1 --B                    | 0/1/                   | [0;1]
            lqr --A [0,1;-2,-3] --Q 1 --B                    | 0,1/                   | [0;1]
            lqr --A [0,1;-2,-3] --Q 1 --B                    | 0/0.5/1.5/             | [0.5;1.5]
            lqr --A [0,1;-2,-3] --Q 1 --B                    | a,1/b,2/Total,3/       | [1;2]
            lqr --A [0,1;-2,-3] --Q 1 --R [1,0;0,2] --B      | 0,0.5/1,1.5/           | [0,0.5;1,1.5]
            lqr --A [0,1;-2,-3] --Q 1 --R [1,0;0,2] --B      | 3,1/4,2/               | [3,1;4,2]
            lqr --A [0,1;-2,-3] --B [0;1] --Q                | 10,0/0,2/              | [10,0;0,2]
            lqr --A [0,1;-2,-3] --B [0;1] --Q 1 --R          | 2,5/                   | 2.5
            lqr --A [0,1;-2,-3] --B [0;1] --C                | 0,1.0,0.5/1,0.0,2.0/   | [1,0.5;0,2]
            kalman --A [0,1;-2,-3] --W 1 --V [1,2] --C       | 0,1/1.0,0.0/           | [0,1;1,0]
            lqr --second-order --M 1 --K [2,-1;-1,2] --Q 1 --B | 0/1/                 | [0;1]
            """)
    void theModelsSizesDecide(String line, String table, String meant) throws IOException {
        text("table.csv", table.replace('/', '\n'));
        Run run = quadrix(line + " @table.csv --json").succeeded();
        assertEquals("", run.err());
        assertArrayEquals(quadrix(line + " " + meant + " --json").numbers("gain"), run.numbers("gain"), 1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --Q 1 --B       | 0,0.5/1,1.5/             | 2x2 as it stands, or 2x1 without the first column
            --Q 1 --R 2 --B | 3,1/4,2/                 | 2x2 as it stands, or 2x1 with decimal commas
            --B [0;1] --Q   | 1,5/                     | 1x1 with decimal commas
            --B [0;1] --C   | 0,1/1.0,0.0/             | 2x2 as it stands, or 1x2 without the first row
            --B [0;1] --C   | a,1,0/b,0,1/Total,1,1/   | 3x2 as it stands, or 2x2 without line 3
            """)
    void whatTheyLeaveOpenIsRefused(String line, String table, String readings) throws IOException {
        text("table.csv", table.replace('/', '\n'));
        quadrix("lqr --A [0,1;-2,-3] " + line + " @table.csv").failed(2, readings);
    }
}
