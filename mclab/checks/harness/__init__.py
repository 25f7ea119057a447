"""Running a student's function under observation, and leaving everything as it was."""
