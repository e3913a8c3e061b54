package io.limitgate.server.machine;

import io.limitgate.core.access.Caller;
import io.limitgate.core.access.Role;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.requests.Command;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** Makes a whole command of a request, and so unpacks a load's bundle too. */
final class CommandReader {
    private final RequestReader reader = new RequestReader();
    private @Nullable Reload expected;

    /** Takes a load that is about to come, and has been unpacked on another thread. */
    void expect(Reload reload) {
        expected = reload;
    }

    /** Reads a request that is yet to be decided. Unpacking is costly, so a load needs the right to it first. */
    Command read(Caller caller, DirectBuffer request, int offset, int length) {
        Command command = reader.read(request, offset, length);
        if (command.kind == Command.Kind.LOAD) {
            caller.require(Role.OPERATOR);
            command.bundle = readBundle();
        }
        return command;
    }

    /** Reads a request that was once taken in. */
    Command read(JournalRecord record) {
        return read(Sessions.ITSELF, record.buffer(), record.requestOffset(), record.requestLength());
    }

    private Bundle readBundle() {
        byte[] bytes = RequestReader.whole(reader::readLoad);
        Bundle known = expected == null ? null : expected.unpacked(bytes);
        expected = null;
        return known != null ? known : RequestReader.whole(() -> Bundle.fromBytes(bytes));
    }

    /** Lets go of the last load, whose tables can take a hundred megabytes. */
    static void release(Command command) {
        if (command.kind == Command.Kind.LOAD) {
            command.bundle = Bundle.EMPTY;
        }
    }
}
