package io.limitgate.server.http;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes each request from Jetty to its route. Those that wait for the gate have threads of their own, so health never queues behind them. */
final class Dispatcher extends Handler.Abstract {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);
    private static final int MAX_WAITING_CALLS = 256;

    private final Routes routes;
    private final ExecutorService waiting =
            new ThreadPoolExecutor(0, MAX_WAITING_CALLS, 1, TimeUnit.MINUTES, new SynchronousQueue<>(), task -> {
                Thread thread = new Thread(task, "gate-http-call");
                thread.setDaemon(true);
                return thread;
            });

    Dispatcher(Routes routes) {
        this.routes = routes;
    }

    @Override
    public boolean handle(Request request, org.eclipse.jetty.server.Response out, Callback done) {
        // Waiting for the gate is not the client's silence. A stalled read or write still times out.
        request.addIdleTimeoutListener(timeout -> false);
        Head head = Head.of(request);
        Route route = route(head);
        CompletableFuture<?> unused = BodyReader.read(request, route.bodyBytes())
                .thenApplyAsync(route.answer(), route.waits() ? waiting : Runnable::run)
                .exceptionally(Dispatcher::failed)
                .thenAccept(response -> response.send(head, out, done));
        return true;
    }

    private Route route(Head head) {
        try {
            return routes.route(head);
        } catch (HttpRefusal refusal) {
            return Route.atOnce(() -> failed(refusal));
        }
    }

    private static Response failed(Throwable failure) {
        Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
        if (cause instanceof HttpRefusal refusal) {
            return Response.error(refusal.status(), String.valueOf(refusal.getMessage()));
        }
        if (cause instanceof RejectedExecutionException) {
            return Response.error(503, MAX_WAITING_CALLS + " calls are already waiting, so this one was not begun");
        }
        LOG.error("an HTTP request failed", cause);
        return Response.error(500, "the request failed; the gate's log has the cause");
    }

    /** Answers what Jetty itself refuses, in the gate's own form. */
    static boolean malformed(Request request, org.eclipse.jetty.server.Response out, Callback done) {
        int status = request.getAttribute(ErrorHandler.ERROR_STATUS) instanceof Integer given ? given : out.getStatus();
        Response.error(status, "the request cannot be read: " + HttpStatus.getMessage(status))
                .send(new Head(request.getMethod(), "", "", request.getHeaders()), out, done);
        return true;
    }

    @Override
    protected void doStop() throws Exception {
        waiting.shutdownNow();
        super.doStop();
    }
}
