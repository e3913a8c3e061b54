package io.limitgate.benchmarks;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.Engine;
import io.limitgate.core.access.Call;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.input.Code;
import io.limitgate.server.machine.LocalGate;
import io.limitgate.server.machine.RequestReader;
import io.limitgate.server.machine.Sessions;
import io.limitgate.server.traffic.Traffic;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The engine alone, on one thread. Only the orders are timed; their cancels, fills and prices run between batches. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 4, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 8, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(2)
public class EngineBenchmark {
    /** Drawn beforehand. A fast machine uses them up, and then starts the next day. */
    private static final int EVENTS = 4_000_000;

    /** A day that is under way. */
    @State(Scope.Thread)
    public abstract static class Day {
        private @Nullable TradingDay day;

        abstract TradingDay begin();

        TradingDay day() {
            return requireNonNull(day);
        }

        @Setup(Level.Trial)
        public void open() {
            day = begin();
            day.run(200);
            System.gc();
        }

        @Setup(Level.Invocation)
        public void draw() {
            day().drawBatch();
        }

        @TearDown(Level.Trial)
        public void check() {
            day().checkWorkload();
        }
    }

    /** All five packs, with 200 funds times the scale. */
    public static class AllPacks extends Day {
        @Param({"1", "10"})
        public int scale;

        @Override
        TradingDay begin() {
            return new TradingDay(SampleBook.of(scale, SampleBook.ALL_PACKS), Traffic.Mix.USUAL, EVENTS);
        }
    }

    /** The usual funds in a market of ten times the securities, with the usual positions or ten times as many. */
    public static class WideMarket extends Day {
        @Param({"1", "10"})
        public int scale;

        @Override
        TradingDay begin() {
            return new TradingDay(SampleBook.inWideMarket(scale), Traffic.Mix.USUAL, EVENTS);
        }
    }

    /** What the Esper peer gets. */
    public static class OnePack extends Day {
        @Override
        TradingDay begin() {
            return EsperBenchmark.day(EVENTS);
        }
    }

    /** Random orders to decide, on a book with 20,000 working. */
    @State(Scope.Thread)
    public static class Questions {
        final TradingDay day = new TradingDay(SampleBook.usual(), Traffic.Mix.USUAL, 300_000);
        final Tape orders =
                Tape.of(new Traffic(day.engine.book(), new Traffic.Mix(1 << 20, 10, 0, 0), 2, "ASK-"), 1 << 20);
        final RequestReader reader = new RequestReader();
        final Call call = new Call();
        int turn;

        @Setup
        public void open() {
            day.run(100);
            call.caller = Sessions.ITSELF;
            System.gc();
        }
    }

    /** The book at rest. */
    @State(Scope.Thread)
    public static class Resting {
        final Engine engine = new LocalGate(SampleBook.usual()).machine().engine();
        final Code stock = Code.of(SampleBook.COMMON_STOCK);
        final long price = engine.book().securities().require(stock).price();
        final Call call = new Call();
        int turn;

        @Setup
        public void open() {
            call.caller = Sessions.ITSELF;
        }
    }

    /** From an order's bytes to its verdict, with what would fit if it is rejected. Nothing is kept. */
    @Benchmark
    @Fork(5)
    public Answer decision(Questions state) {
        int index = state.turn++ & (state.orders.size() - 1);
        state.reader.wrap(state.orders.bytes(), state.orders.offset(index), state.orders.length(index));
        state.reader.readOrder();
        return state.day.engine.whatIf(state.call, state.reader.order);
    }

    /** The decision, with its id checked and recorded and its room reserved. */
    @Benchmark
    @OperationsPerInvocation(TradingDay.BATCH)
    public int order(AllPacks state) {
        return state.day().decideBatch();
    }

    @Benchmark
    @OperationsPerInvocation(TradingDay.BATCH)
    public int orderOnOnePack(OnePack state) {
        return state.day().decideBatch();
    }

    @Benchmark
    @OperationsPerInvocation(TradingDay.BATCH)
    public int orderInWideMarket(WideMarket state) {
        return state.day().decideBatch();
    }

    @Benchmark
    @Fork(1)
    public Answer priceTick(Resting state) {
        return state.engine.price(state.call, state.stock, state.price + (state.turn++ & 1) * 10_000L);
    }

    /**
     * The plain way: add up the ordering fund, and the manager's holdings of the issuer, for each order. It tests no
     * rule, so a real recount costs more.
     */
    @Benchmark
    @Fork(1)
    public long recount(Resting state) {
        Book book = state.engine.book();
        Fund ordering = book.funds().get(state.turn++ % book.funds().size());
        String issuer = book.securities().get(state.turn % 5_000).cell("issuer").text();
        long[] units = {0};
        for (Fund fund : book.funds()) {
            book.portfolio(fund)
                    .forEachHolding((index, lot, quantity) -> units[0] +=
                            book.securities().get(index).cell("issuer").text().equals(issuer) ? quantity : 0);
        }
        return book.nav(ordering) + units[0];
    }
}
