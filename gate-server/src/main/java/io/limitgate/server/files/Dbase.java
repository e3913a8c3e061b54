package io.limitgate.server.files;

import io.limitgate.core.input.Refusal;
import java.util.Set;

/** Knows the dBase files that exchanges and older systems export, so that their refusal can say what they are. */
final class Dbase {
    private static final Set<Integer> VERSIONS =
            Set.of(0x02, 0x03, 0x04, 0x05, 0x30, 0x31, 0x32, 0x43, 0x63, 0x83, 0x8B, 0xCB, 0xE5, 0xF5, 0xFB);
    private static final int MONTH = 2;
    private static final int DAY = 3;
    private static final int END_OF_FIRST_NAME = 42;
    private static final int FIRST_TYPE = 43;

    private Dbase() {}

    static boolean isOne(byte[] start) {
        return start.length > FIRST_TYPE
                && VERSIONS.contains(start[0] & 0xFF)
                && (start[MONTH] & 0xFF) <= 12
                && (start[DAY] & 0xFF) <= 31
                && start[END_OF_FIRST_NAME] == 0
                && "CNDLFMITBYV".indexOf(start[FIRST_TYPE]) >= 0;
    }

    static void refuseIfOne(String source, byte[] start) {
        if (isOne(start)) {
            throw new Refusal(
                    source + ": is a DBF (dBase) file; open it in a spreadsheet and save it as .xlsx or .csv");
        }
    }
}
