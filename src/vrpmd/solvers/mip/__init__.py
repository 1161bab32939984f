"""The paper's model (1)-(11), solved by HiGHS."""
