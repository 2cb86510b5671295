package org.quadrix.host.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The frame of a report. It escapes all that it is given, except the bodies of sections. */
final class Page {
    private final String title;
    private final StringBuilder top = new StringBuilder();
    private final StringBuilder facts = new StringBuilder();
    private final StringBuilder sections = new StringBuilder();

    Page(Heading heading, String equation) {
        this.title = Text.escaped(heading.title());
        top.append("<p class=\"equation\">").append(Text.escaped(equation)).append("</p>\n");
        heading.notices().forEach(notice -> fact("Notice", notice));
        heading.inputs().forEach(input -> fact("Input", input));
    }

    void verdict(String sentence) {
        top.append("<p class=\"verdict\"><strong>Solved.</strong> ")
                .append(Text.escaped(sentence))
                .append("</p>\n");
    }

    /** Adds a fact, unless its value is empty. */
    void fact(String name, String value) {
        if (!value.isEmpty()) {
            facts.append("<dt>%s</dt><dd>%s</dd>\n".formatted(Text.escaped(name), Text.escaped(value)));
        }
    }

    void section(String heading, String html) {
        sections.append("<section><h2>%s</h2>\n%s</section>\n".formatted(Text.escaped(heading), html));
    }

    String html() {
        return """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>%1$s - Quadrix</title>
                <style>
                %2$s</style>
                </head>
                <body>
                <h1>%1$s</h1>
                %3$s<dl>
                %4$s</dl>
                <main>
                %5$s</main>
                </body>
                </html>
                """.formatted(title, style(), top, facts, sections);
    }

    private static String style() {
        try (InputStream sheet = Objects.requireNonNull(Page.class.getResourceAsStream("report.css"))) {
            return new String(sheet.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
