package io.limitgate.server.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.client.Request;
import io.limitgate.client.net.Frames;
import io.limitgate.core.answers.Result;
import io.limitgate.core.orders.LookAhead;
import io.limitgate.core.support.RandomDay;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestEvent;
import io.limitgate.core.support.TestGate;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.machine.Sessions;
import io.limitgate.server.support.WireGate;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;

class LookAheadTest {
    @Test
    void announcingRequestsChangesNoAnswerEvenWhereTheyAreCutShortOrNameWhatIsNotThere() {
        TestGate asked = TestBook.withUnusualRules().open();
        Machine plain =
                new WireGate(TestBook.withUnusualRules().bundle()).gate().machine();
        Machine ahead =
                new WireGate(TestBook.withUnusualRules().bundle()).gate().machine();
        RandomDay day = new RandomDay(11, asked);
        SplittableRandom random = new SplittableRandom(11);
        Set<Result> results = new HashSet<>();
        for (int round = 0; round < 30; round++) {
            List<UnsafeBuffer> batch = Stream.generate(() -> request(day, asked, random))
                    .limit(random.nextInt(1, LookAhead.MOST_COMMANDS + 1))
                    .toList();
            batch.forEach(request -> ahead.announce(Sessions.GATE, request, 0, request.capacity()));
            ahead.loadAhead();
            for (UnsafeBuffer request : batch) {
                byte[] answer = answer(ahead, request);
                assertThat(answer).isEqualTo(answer(plain, request));
                results.add(JournalRecord.resultOf(new UnsafeBuffer(answer), 0));
            }
        }
        assertThat(ahead.stateHash()).isEqualTo(plain.stateHash());
        assertThat(results).contains(Result.ACCEPT, Result.REJECT, Result.OK, Result.ERROR);
    }

    private static UnsafeBuffer request(RandomDay day, TestGate asked, SplittableRandom random) {
        TestEvent event = switch (random.nextInt(12)) {
            case 0 -> TestGate.event("order id=x fund=NOBODY security=S1 side=buy quantity=1");
            case 1 -> TestGate.event("what_if fund=MIXED security=NOTHING side=sell quantity=1");
            case 2 -> TestGate.event("cancel order=b" + random.nextInt(300));
            default -> day.next();
        };
        Request request = WireGate.request(event);
        boolean whole = random.nextInt(12) > 0;
        byte[] bytes = new byte[whole ? request.length() : random.nextInt(Frames.STAMPED_BYTES, request.length())];
        request.buffer().getBytes(0, bytes);
        if (whole) {
            asked.send(event);
        }
        return new UnsafeBuffer(bytes);
    }

    private static byte[] answer(Machine machine, UnsafeBuffer request) {
        ExpandableArrayBuffer answer = new ExpandableArrayBuffer();
        machine.apply(0, Sessions.GATE, request, 0, request.capacity(), answer);
        return Arrays.copyOf(answer.byteArray(), machine.answerLength());
    }
}
