"""Measurements of speed, accuracy and coverage. `python -m benchmarks` runs them all."""
