"""The physical and statistical models that some demos draw."""
