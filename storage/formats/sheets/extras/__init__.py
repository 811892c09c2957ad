"""The sheets that go with a load: rooms, availability and bells."""
