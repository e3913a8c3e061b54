package io.limitgate.client;

/** Takes answers, in the order of their requests and once each. It may send, but must not poll. */
@FunctionalInterface
public interface AnswerHandler {
    void onAnswer(AnswerView answer);
}
