"""The screens about real dates."""
