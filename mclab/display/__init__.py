"""The course's colours and tables."""
