"""Tables and figures for orbit design about the Moon and the Earth."""

__version__ = "0.1.0"
