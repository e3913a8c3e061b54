# A made-up money fund and a made-up ETF, each within its limits.
format: 1
date: 2026-09-22
