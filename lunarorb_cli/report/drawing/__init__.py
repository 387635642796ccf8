"""The parts of a figure. Only `report.figure` imports them."""
