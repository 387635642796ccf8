"""Tables and figures: the only package that knows output formats and Matplotlib."""
