package io.limitgate.server.files;

import io.limitgate.core.input.Table;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.poi.util.XMLHelper;

/** Streams one XML part of an Office file. Its bounds keep a small file from filling the heap with one tag or text. */
final class XmlPart implements AutoCloseable {
    private static final int MOST_BYTES_OF_A_TAG = 1 << 20;
    private static final int MOST_DEPTH = 64;

    private final InputStream in;
    private final XMLStreamReader xml;
    private int unparsedBytes;
    private int depth;

    XmlPart(InputStream part) throws XMLStreamException {
        in = new FilterInputStream(part) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int read = super.read(into, offset, length);
                unparsedBytes += read;
                if (unparsedBytes > MOST_BYTES_OF_A_TAG) {
                    throw new IOException("one of its tags is too long");
                }
                return read;
            }
        };
        xml = XMLHelper.newXMLInputFactory().createXMLStreamReader(in);
    }

    private int step() throws XMLStreamException {
        unparsedBytes = 0;
        int event = xml.next();
        depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        if (depth > MOST_DEPTH) {
            throw new XMLStreamException("it is nested too deeply");
        }
        return event;
    }

    int depth() {
        return depth;
    }

    /** Moves to the next element inside the one at this depth, and returns false once that has ended. Zero is the whole part. */
    boolean nextWithin(int outer) throws XMLStreamException {
        while (xml.hasNext()) {
            if (step() == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
            if (depth < outer) {
                return false;
            }
        }
        return false;
    }

    String name() {
        return xml.getLocalName();
    }

    /** Returns the empty text if the element lacks it. */
    String attribute(String name) {
        return Objects.toString(xml.getAttributeValue(null, name), "");
    }

    boolean flag(String name) {
        return attribute(name).equals("1") || attribute(name).equals("true");
    }

    /** Reads the text up to the element's end. What is beyond the longest cell is cut, and so is refused later. */
    String text() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int own = depth; depth >= own; ) {
            int event = step();
            if ((event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)
                    && text.length() <= Table.MAX_CELL_LENGTH) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
            }
        }
        return text.toString();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
