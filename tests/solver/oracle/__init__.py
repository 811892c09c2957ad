"""docs/rules.md by brute force: every student and every week is gone through, one by one.

It imports nothing from the product, and reads only the stored fields of a problem. To add a kind
of rule, put its sentence from the docs into its family's table in `amounts`.
"""
