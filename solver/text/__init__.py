"""Words for a dispatcher: the language, the sentences and the order of names."""
