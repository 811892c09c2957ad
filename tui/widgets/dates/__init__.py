"""What the screens about real dates show."""
