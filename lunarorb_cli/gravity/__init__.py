"""Bodies, gravity fields and the files that hold them."""
