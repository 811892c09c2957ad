"""By how much each family of rules is broken, and what that costs."""
