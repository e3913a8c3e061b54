package io.limitgate.server.machine;

import io.limitgate.client.net.Frames;
import org.agrona.collections.Long2LongHashMap;

/** Which answers of a window a later request in it says have arrived. Their sessions need not keep those meanwhile. */
final class Acknowledgements {
    private final long[] sessionIds;
    private final long[] requestIds;
    private final long[] firstUnanswered;
    private final boolean[] acknowledged;

    Acknowledgements(int mostRecords) {
        sessionIds = new long[mostRecords];
        requestIds = new long[mostRecords];
        firstUnanswered = new long[mostRecords];
        acknowledged = new boolean[mostRecords];
    }

    void note(int index, JournalRecord record) {
        sessionIds[index] = record.sessionId();
        acknowledged[index] = false;
        if (Frames.isRequest(record.template())) {
            requestIds[index] = Frames.requestId(record.buffer(), record.requestOffset());
            firstUnanswered[index] = requestIds[index] - Frames.unanswered(record.buffer(), record.requestOffset());
        } else {
            firstUnanswered[index] = Long.MIN_VALUE;
        }
    }

    /** Until this is called, none of the first so many counts as acknowledged. */
    void find(int records) {
        Long2LongHashMap awaitedFrom = new Long2LongHashMap(Long.MIN_VALUE);
        for (int index = records - 1; index >= 0; index--) {
            long first = awaitedFrom.get(sessionIds[index]);
            acknowledged[index] = requestIds[index] < first;
            if (firstUnanswered[index] > first) {
                awaitedFrom.put(sessionIds[index], firstUnanswered[index]);
            }
        }
    }

    boolean has(int index) {
        return acknowledged[index];
    }
}
