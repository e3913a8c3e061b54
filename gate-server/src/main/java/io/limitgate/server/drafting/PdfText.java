package io.limitgate.server.drafting;

import io.limitgate.core.input.Refusal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.text.PDFTextStripper;

/** Extracts the text of a PDF, line by line. */
final class PdfText {
    private static final int MAX_PAGES = 1000;

    /** A scanned page may still carry a typed page number or stamp. */
    private static final int FEWEST_CHARACTERS = 20;

    private PdfText() {}

    static String of(String source, byte[] bytes, Consumer<String> warnings) throws IOException {
        try (PDDocument document = Loader.loadPDF(bytes)) {
            if (document.getNumberOfPages() > MAX_PAGES) {
                throw new Refusal(
                        source + ": has more than " + MAX_PAGES + " pages; give the chapter on investment alone");
            }
            PDFTextStripper stripper = new PDFTextStripper();
            stripper.setSortByPosition(true);
            stripper.setLineSeparator("\n");
            StringBuilder text = new StringBuilder();
            List<String> pictures = new ArrayList<>();
            for (int page = 1; page <= document.getNumberOfPages(); page++) {
                stripper.setStartPage(page);
                stripper.setEndPage(page);
                String words = stripper.getText(document);
                if (words.strip().length() < FEWEST_CHARACTERS && hasPicture(document.getPage(page - 1))) {
                    pictures.add(String.valueOf(page));
                } else {
                    DocumentText.refuseIfTooLong(source, text.append(words).length());
                }
            }
            if (!pictures.isEmpty() && !text.toString().isBlank()) {
                warnings.accept(source + ": these pages are pictures, and any limit on them is missing from the draft: "
                        + String.join(", ", pictures));
            }
            return text.toString();
        }
    }

    private static boolean hasPicture(PDPage page) {
        PDResources resources = page.getResources();
        return resources != null && resources.getXObjectNames().iterator().hasNext();
    }
}
