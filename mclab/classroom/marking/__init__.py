"""Marking a class. `mark` joins the steps.

whose work   uploads, platforms, file_names, roster
what work    work, jobs, written, pictures, solutions, assignment
judging      running, slicing, statements, session, worker, watchdog, results
reporting    student, points, pages, markup, outputs, sheets, gradebook, feedback_zip
"""
