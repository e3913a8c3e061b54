package io.limitgate.peers;

import exchange.core2.core.ExchangeApi;
import exchange.core2.core.ExchangeCore;
import exchange.core2.core.common.CoreSymbolSpecification;
import exchange.core2.core.common.CoreWaitStrategy;
import exchange.core2.core.common.OrderAction;
import exchange.core2.core.common.OrderType;
import exchange.core2.core.common.SymbolType;
import exchange.core2.core.common.api.ApiAddUser;
import exchange.core2.core.common.api.ApiAdjustUserBalance;
import exchange.core2.core.common.api.ApiNop;
import exchange.core2.core.common.api.binary.BatchAddSymbolsCommand;
import exchange.core2.core.common.cmd.CommandResultCode;
import exchange.core2.core.common.cmd.OrderCommand;
import exchange.core2.core.common.cmd.OrderCommandType;
import exchange.core2.core.common.config.ExchangeConfiguration;
import exchange.core2.core.common.config.PerformanceConfiguration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Places and cancels orders in exchange-core, with its risk checks on and no journal. As in the gate's workload, 200
 * accounts keep 20,000 orders working. They all go into one order book and none crosses, which is its easiest case.
 */
public final class ExchangeCorePeer {
    private static final int USERS = 200;
    private static final int WORKING = 20_000;
    private static final int ORDERS_PER_ROUND = 1_000_000;
    /** Ends a round of a slow setting early. */
    private static final long LONGEST_ROUND_NANOS = 1_500_000_000L;

    private static final int ROUNDS = 4;
    private static final int SYMBOL = 1;
    private static final int BASE = 11;
    private static final int QUOTE = 12;

    private final SplittableRandom random = new SplittableRandom(1);
    private long orders;

    /** Written by the results thread, and read once a later command has been answered. */
    private long failures;

    private ExchangeCorePeer() {}

    /** Takes a setting (wait strategy, ring size and group size), and the file for its commands a second. */
    public static void main(String[] args) throws IOException {
        String[] setting = args[0].split(" ", 3);
        PerformanceConfiguration performance = PerformanceConfiguration.throughputPerformanceBuilder()
                .waitStrategy(CoreWaitStrategy.valueOf(setting[0]))
                .ringBufferSize(Integer.parseInt(setting[1]))
                .msgsInGroupLimit(Integer.parseInt(setting[2]))
                .matchingEnginesNum(1)
                .riskEnginesNum(1)
                .threadFactory(Thread::new)
                .build();
        double rate = new ExchangeCorePeer().measure(performance);
        System.out.println("exchange-core, " + args[0] + ": " + Math.round(rate) + " commands a second");
        Files.writeString(Path.of(args[1]), String.valueOf(rate));
        System.exit(0);
    }

    private double measure(PerformanceConfiguration performance) {
        ExchangeCore core = ExchangeCore.builder()
                .resultsConsumer(this::onResult)
                .exchangeConfiguration(ExchangeConfiguration.defaultBuilder()
                        .performanceCfg(performance)
                        .build())
                .build();
        core.startup();
        ExchangeApi api = core.getApi();
        api.submitBinaryDataAsync(new BatchAddSymbolsCommand(CoreSymbolSpecification.builder()
                        .symbolId(SYMBOL)
                        .type(SymbolType.CURRENCY_EXCHANGE_PAIR)
                        .baseCurrency(BASE)
                        .quoteCurrency(QUOTE)
                        .baseScaleK(1)
                        .quoteScaleK(1)
                        .build()))
                .join();
        for (int user = 1; user <= USERS; user++) {
            api.submitCommand(ApiAddUser.builder().uid(user).build());
            for (int currency : new int[] {BASE, QUOTE}) {
                api.submitCommand(ApiAdjustUserBalance.builder()
                        .uid(user)
                        .currency(currency)
                        .amount(1L << 50)
                        .transactionId(currency)
                        .build());
            }
        }
        double[] rates = new double[ROUNDS];
        Arrays.setAll(rates, round -> round(api));
        if (failures > 0) {
            throw new IllegalStateException(failures + " commands failed");
        }
        // The first round only warms up.
        Arrays.sort(rates, 1, ROUNDS);
        return rates[ROUNDS / 2];
    }

    private void onResult(OrderCommand command, long sequence) {
        boolean counted =
                command.command == OrderCommandType.PLACE_ORDER || command.command == OrderCommandType.CANCEL_ORDER;
        if (counted && command.resultCode != CommandResultCode.SUCCESS) {
            failures++;
        }
    }

    private double round(ExchangeApi api) {
        long start = System.nanoTime();
        int placed = 0;
        for (;
                placed < ORDERS_PER_ROUND && (placed % 4_096 != 0 || System.nanoTime() - start < LONGEST_ROUND_NANOS);
                placed++) {
            boolean bid = random.nextBoolean();
            long price = 10_000 + (bid ? -1L : 1L) * random.nextInt(1, 100);
            orders++;
            api.placeNewOrder(
                    0,
                    0,
                    0,
                    orders,
                    0,
                    price,
                    price,
                    100,
                    bid ? OrderAction.BID : OrderAction.ASK,
                    OrderType.GTC,
                    SYMBOL,
                    userOf(orders));
            if (orders > WORKING) {
                api.cancelOrder(0, 0, 0, orders - WORKING, SYMBOL, userOf(orders - WORKING));
            }
        }
        api.submitCommandAsync(ApiNop.builder().build()).join();
        return placed * 2e9 / (double) (System.nanoTime() - start);
    }

    private static long userOf(long order) {
        return 1 + order % USERS;
    }
}
