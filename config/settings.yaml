# The settings that can change an answer. They are journaled with the first book; change them in a running gate with
# "gate load settings.yaml". A book.yaml may override them.
format: 1

# How far a limit price may lie from the last price.
price_band: 30%

# A tick of more than this factor above or below the last trusted price is suspect.
price_jump: 2

# What an order gets that would leave a day of the cash ladder short, up to T+3: warn or reject.
cash_on_the_day: warn

max_basket_legs: 500
max_working_orders: 200000

# Orders, baskets, amendments and fills together.
max_ids_per_day: 25000000
