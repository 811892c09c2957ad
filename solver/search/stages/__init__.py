"""One module for each stage of a run. `Search._stages` calls them in order.

A stage is a generator. It yields a `Slice` about every 20 ms, and the run may be paused there, or
closed for an edit or a stop. So whatever must outlast a stage belongs in the `Context`.
"""
