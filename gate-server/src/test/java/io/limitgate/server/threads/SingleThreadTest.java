package io.limitgate.server.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class SingleThreadTest {
    private final SingleThread owner = new SingleThread();

    @Test
    void theFirstThreadToBeCheckedIsTheOwner() {
        assertThat(owner.sameThread()).isTrue();
        OtherThread.isRefused(owner::sameThread, owner::sameThreadOrEnded, owner::handOver);
        assertThat(owner.sameThread()).isTrue();
    }

    @Test
    void aThreadThatHasHandedOverMayOnlyCloseAndOnlyOnceTheNextHasEnded() {
        assertThat(owner.sameThread()).isTrue();
        owner.handOver();
        OtherThread.runs(owner::sameThread);
        assertThatThrownBy(owner::sameThread).isInstanceOf(AssertionError.class);
        assertThat(owner.sameThreadOrEnded()).isTrue();
    }
}
