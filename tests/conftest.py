import signal

# A background job ignores Ctrl-C, and so would these tests and the commands that they start.
signal.signal(signal.SIGINT, signal.default_int_handler)
