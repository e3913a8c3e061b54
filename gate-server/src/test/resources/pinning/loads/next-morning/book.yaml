# Made up: no manager, fund, company or price here is real.
format: 1
date: 2026-09-23
