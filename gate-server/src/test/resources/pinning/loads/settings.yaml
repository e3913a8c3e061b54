format: 1
price_band: 20%
