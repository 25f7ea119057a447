"""What runs in the student's browser. runtime.py packs it for the site."""
