"""What `vegas` and `integrate` learn about an integrand from a pilot run.

Start at `strategy.py`, which chooses among the rest. Each threshold is a named constant with its
reason. Unless a source is given, its value was set by trial on `benchmarks/accuracy.py`.
"""
