package io.limitgate.server.drafting;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.input.Node;
import io.limitgate.core.reports.UncheckedClauses;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import io.limitgate.server.files.YamlFile;
import io.limitgate.server.support.Commands;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DraftCommandTest {
    private static final Path EXAMPLE = Path.of("../config/example/agreement.txt");

    @TempDir
    private Path folder;

    private Commands.Run draft(Path text, Object... more) {
        return Commands.run(Stream.concat(Stream.of("rules", "draft", text, "--out", pack()), Stream.of(more))
                .toArray());
    }

    private Path pack() {
        return folder.resolve("packs/growth.yaml");
    }

    private List<JsonNode> items(Path text) {
        Commands.Run run = draft(text, "--json");
        assertThat(run.status()).as(run.err()).isZero();
        return run.json();
    }

    @Test
    void theDraftLoadsBindsAndGoesOnShowingWhatIsManual() throws IOException {
        assertThat(draft(EXAMPLE).out().strip()).endsWith("7 drafted, 1 manual, 5 noted.");
        assertThat(Commands.run("rules", "show", pack()).out()).contains("single-issuer", "at most 8% of NAV", "成长型公司");
        assertThat(Commands.run("rules", "check", "--strict", pack()).out())
                .contains("Not checked by the gate: growth 四1(6)");
        TestGate gate = TestBook.of("child")
                .pack("growth", Files.readString(pack()))
                .pack("child", "extends: growth")
                .open();
        gate.assertBoundary("A buy ? S1", 800_000, "single-issuer");
        assertThat(gate.tries("A buy 100 WARRANT")).isEqualTo("reject scope");
        assertThat(UncheckedClauses.of(
                        gate.engine().exposure().packs().compiled().get("child")))
                .hasSize(1);
    }

    /** A word processor saved these from the example, with its items as a list that it numbers itself. */
    @ParameterizedTest
    @ValueSource(strings = {"doc", "docx", "pdf"})
    void aDocumentGivesWhatItsTextGives(String kind) {
        assertThat(items(Path.of("src/test/resources/drafting/agreement." + kind)))
                .isEqualTo(items(EXAMPLE));
    }

    @Test
    void lineBreaksPageNumbersAndRunningHeadsChangeNothingAtAnyWidth() throws IOException {
        List<JsonNode> expected = items(EXAMPLE);
        for (int width = 14; width < 44; width++) {
            List<String> lines = new ArrayList<>();
            for (String paragraph : Files.readAllLines(EXAMPLE)) {
                for (int start = 0; start < paragraph.length(); start += width) {
                    lines.add((start == 0 && width % 2 == 0 ? "  " : "")
                            + paragraph.substring(start, Math.min(paragraph.length(), start + width)));
                    lines.addAll(
                            lines.size() % 7 == 0
                                    ? List.of("- " + lines.size() + " -", "青禾成长混合型证券投资基金   基金合同")
                                    : List.of());
                }
            }
            assertThat(items(Files.write(folder.resolve("wrapped.txt"), lines, Charset.forName("GBK"))))
                    .as("width %d", width)
                    .isEqualTo(expected);
        }
    }

    @Test
    void onlyTheChaptersOnLimitsAreReadOfAWholeAgreement() throws IOException {
        String whole = "目录\n四、投资限制......12\n" + Files.readString(EXAMPLE) + "五、基金费用\n（1）管理费不超过基金资产净值的1.2%。\n";
        assertThat(items(Files.writeString(folder.resolve("whole.txt"), whole))).isEqualTo(items(EXAMPLE));
    }

    @Test
    void aFileWithNoTextOrNoLimitsIsRefusedAndNothingIsWritten() throws IOException {
        Path scan = folder.resolve("scan.pdf");
        try (PDDocument document = new PDDocument()) {
            document.addPage(new PDPage());
            document.save(scan.toFile());
        }
        Path letter = folder.resolve("letter.docx");
        try (XWPFDocument document = new XWPFDocument();
                OutputStream out = Files.newOutputStream(letter)) {
            document.createParagraph().createRun().setText("到会的基金份额不少于总份额的50%。");
            document.write(out);
        }
        Path cut = Files.write(folder.resolve("cut.docx"), Arrays.copyOf(Files.readAllBytes(letter), 900));
        Map.of(
                        scan,
                        "scan.pdf: has no text",
                        letter,
                        "letter.docx: no investment limits",
                        cut,
                        "cut.docx: cannot be read")
                .forEach((file, cause) -> {
                    Commands.Run run = draft(file);
                    assertThat(run.status()).isNotZero();
                    assertThat(run.err()).contains(cause);
                    assertThat(pack()).doesNotExist();
                });
    }

    @Test
    void aDraftThatAPersonHasChangedIsReplacedOnlyByForce() throws IOException {
        draft(EXAMPLE);
        String first = Files.readString(pack());
        Files.writeString(pack(), first.replace("max: 8%", "max: 7%"));
        assertThat(draft(EXAMPLE).err()).contains("is not an untouched draft");
        assertThat(pack()).content().contains("max: 7%");
        assertThat(draft(EXAMPLE, "--force").status()).isZero();
        assertThat(pack()).hasContent(first);
    }

    @Test
    void aUsersPhrasesTeachItANewSet() throws IOException {
        Path phrases = Files.writeString(folder.resolve("mine.yaml"), """
                words: { counted: { growth_shares: "成长型[公司]股票" } }
                definitions: { sets: { growth_shares: { is: shares, security: { in_list: growth_pool } } } }
                """);
        assertThat(draft(EXAMPLE, "--phrases", phrases).out())
                .contains("0 manual", "growth-shares-of-non-cash-assets-min");
        Files.writeString(phrases, "words:\n  bound: { most: 至多 }");
        assertThat(draft(EXAMPLE, "--phrases", phrases).err()).contains("mine.yaml:2: 'most' is not a meaning");
    }

    @Test
    void anAgreementsTextStaysTextInThePack() {
        String hostile = "\"}\\#&a:[*b]'不超过5%";
        Node pack =
                YamlFile.parse("draft", Drafts.ofItems(hostile, "股票不超过基金资产的95%").yaml());
        assertThat(pack.mapping()
                        .get("unchecked")
                        .items()
                        .get(0)
                        .mapping()
                        .get("title")
                        .text())
                .isEqualTo(hostile);
    }
}
