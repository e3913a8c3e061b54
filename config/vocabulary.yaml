# Your own names for the gate's tables, columns and values. They are added to those that the gate knows.
# The entries below are the headings of JoinQuant's lists, and show the form.
format: 1
columns:
  name: { headings: [display_name] }
  outstanding: { headings: [{ capitalization: 万 }] }
  float: { headings: [{ circulating_cap: 万 }] }
