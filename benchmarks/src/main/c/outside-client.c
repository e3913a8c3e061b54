/*
 * Times a gate's answers from outside the JVM, and serves as the echo that it is compared with.
 *
 *   outside-client echo PORT             spins, and sends each frame of one client back as its answer
 *   outside-client send PORT TAPE RATE   sends a file of frames at so many a second, and prints each order's nanoseconds
 *
 * The sender keeps to its rate whatever comes back, so a stall counts against every order behind it. It sleeps between
 * frames, which leaves the server a core to itself, and takes each arrival's time from the kernel.
 */
#include <arpa/inet.h>
#include <errno.h>
#include <netinet/tcp.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

/* These follow limit-gate-sbe.xml. An offset counts from the length that begins a frame. */
enum { TEMPLATE_OFFSET = 6, UNANSWERED_OFFSET = 20, RESULT_OFFSET = 28 };
enum { LOGON = 1, LOGON_ACCEPTED = 2, LOGOUT = 4, ORDER = 10, ANSWER = 30 };
enum { RESULT_ERROR = 4, MOST_UNANSWERED = 60000, LONGEST_SECONDS = 120 };

static unsigned char inbound[1 << 22];
static size_t inbound_bytes;

/* These are by request, counted from 1. */
static int64_t *sent_at;
static int64_t *took;
static long answered;

static void require(int holds, const char *what) {
    if (!holds) {
        fprintf(stderr, "outside-client: %s (%s)\n", what, strerror(errno));
        exit(1);
    }
}

static size_t size_of(const unsigned char *frame) {
    uint32_t length;
    memcpy(&length, frame, sizeof length);
    return sizeof length + length;
}

static int is_whole(size_t at) {
    return inbound_bytes - at >= sizeof(uint32_t) && inbound_bytes - at >= size_of(inbound + at);
}

static void consume(size_t bytes) {
    inbound_bytes -= bytes;
    memmove(inbound, inbound + bytes, inbound_bytes);
}

static int64_t nanos_of(struct timespec time) {
    return time.tv_sec * INT64_C(1000000000) + time.tv_nsec;
}

/* The kernel stamps arrivals with this clock. */
static int64_t wall_nanos(void) {
    struct timespec time;
    clock_gettime(CLOCK_REALTIME, &time);
    return nanos_of(time);
}

static void enable(int socket, int level, int option) {
    require(setsockopt(socket, level, option, &(int){1}, sizeof(int)) == 0, "cannot set up the socket");
}

static void run_echo(struct sockaddr_in address) {
    int listener = socket(AF_INET, SOCK_STREAM, 0);
    enable(listener, SOL_SOCKET, SO_REUSEADDR);
    require(bind(listener, (struct sockaddr *) &address, sizeof address) == 0 && listen(listener, 1) == 0, "cannot listen");
    puts("listening");
    fflush(stdout);
    int client = accept(listener, NULL, NULL);
    enable(client, IPPROTO_TCP, TCP_NODELAY);
    for (ssize_t got; (got = recv(client, inbound + inbound_bytes, sizeof inbound - inbound_bytes, MSG_DONTWAIT)) != 0;) {
        if (got < 0) {
            require(errno == EAGAIN, "cannot read");
            continue;
        }
        size_t end = 0;
        for (inbound_bytes += got; is_whole(end); end += size_of(inbound + end)) {
            unsigned char *template = inbound + end + TEMPLATE_OFFSET;
            *template = *template == LOGON ? LOGON_ACCEPTED : ANSWER;
            if (size_of(inbound + end) > RESULT_OFFSET) {
                inbound[end + RESULT_OFFSET] = 0;
            }
        }
        require(send(client, inbound, end, 0) == (ssize_t) end, "cannot write");
        consume(end);
    }
}

/* Answers that wait together all bear the time of the last, which can only count against the server. */
static void read_answers(int server, int flags) {
    char control[CMSG_SPACE(sizeof(struct timespec))];
    struct iovec space = {inbound + inbound_bytes, sizeof inbound - inbound_bytes};
    struct msghdr message = {.msg_iov = &space, .msg_iovlen = 1, .msg_control = control, .msg_controllen = sizeof control};
    ssize_t got = recvmsg(server, &message, flags);
    if (got < 0 && errno == EAGAIN) {
        return;
    }
    require(got > 0, "the connection has ended");
    struct cmsghdr *stamp = CMSG_FIRSTHDR(&message);
    int64_t arrived = stamp == NULL ? wall_nanos() : nanos_of(*(struct timespec *) CMSG_DATA(stamp));
    size_t at = 0;
    for (inbound_bytes += got; is_whole(at); at += size_of(inbound + at)) {
        require(inbound[at + TEMPLATE_OFFSET] != LOGOUT, "the gate has logged the client out");
        if (inbound[at + TEMPLATE_OFFSET] == ANSWER) {
            require(inbound[at + RESULT_OFFSET] != RESULT_ERROR, "the gate has answered with an error");
            answered++;
            took[answered] = sent_at[answered] == 0 ? 0 : arrived - sent_at[answered];
        }
    }
    consume(at);
}

static unsigned char *read_tape(const char *path, long *requests) {
    FILE *file = fopen(path, "rb");
    require(file != NULL && fseek(file, 0, SEEK_END) == 0, path);
    size_t bytes = ftell(file);
    unsigned char *tape = malloc(bytes);
    require(tape != NULL && pread(fileno(file), tape, bytes, 0) == (ssize_t) bytes, path);
    *requests = 0;
    for (size_t at = size_of(tape); at < bytes; at += size_of(tape + at)) {
        ++*requests;
    }
    return tape;
}

/* The tape's first frame is a logon. */
static void run_sender(struct sockaddr_in address, const char *path, long rate) {
    long requests;
    unsigned char *frame = read_tape(path, &requests);
    sent_at = calloc(requests + 1, sizeof *sent_at);
    took = calloc(requests + 1, sizeof *took);
    int server = socket(AF_INET, SOCK_STREAM, 0);
    require(sent_at != NULL && took != NULL && connect(server, (struct sockaddr *) &address, sizeof address) == 0, "cannot connect");
    enable(server, IPPROTO_TCP, TCP_NODELAY);
    enable(server, SOL_SOCKET, SO_TIMESTAMPNS);
    // Both only help it to wake on time, and the second is refused to all but root.
    prctl(PR_SET_TIMERSLACK, 1);
    setpriority(PRIO_PROCESS, 0, -20);
    require(send(server, frame, size_of(frame), 0) > 0, "cannot log on");
    read_answers(server, 0);

    int64_t start = wall_nanos();
    for (long request = 1; request <= requests; request++) {
        int64_t due = start + request * INT64_C(1000000000) / rate;
        clock_nanosleep(CLOCK_REALTIME, TIMER_ABSTIME, &(struct timespec){due / 1000000000, due % 1000000000}, NULL);
        do {
            read_answers(server, MSG_DONTWAIT);
        } while (request - answered > MOST_UNANSWERED);
        frame += size_of(frame);
        memcpy(frame + UNANSWERED_OFFSET, &(uint16_t){request - 1 - answered}, sizeof(uint16_t));
        sent_at[request] = frame[TEMPLATE_OFFSET] == ORDER ? wall_nanos() : 0;
        require(send(server, frame, size_of(frame), 0) == (ssize_t) size_of(frame), "cannot write");
    }
    while (answered < requests) {
        read_answers(server, 0);
    }
    for (long request = 1; request <= requests; request++) {
        if (took[request] > 0) {
            printf("%lld\n", (long long) took[request]);
        }
    }
}

int main(int count, char **arguments) {
    int echoes = count == 3 && strcmp(arguments[1], "echo") == 0;
    if (!echoes && (count != 5 || strcmp(arguments[1], "send") != 0 || atol(arguments[4]) <= 0)) {
        fputs("Usage: outside-client echo PORT | send PORT TAPE RATE\n", stderr);
        return 2;
    }
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_port = htons(atoi(arguments[2])), .sin_addr = {htonl(INADDR_LOOPBACK)}};
    alarm(LONGEST_SECONDS);
    if (echoes) {
        run_echo(address);
    } else {
        run_sender(address, arguments[3], atol(arguments[4]));
    }
    return 0;
}
