"""What the columns of a list of lessons hold."""
