"""The whole model of docs/model.md, one loop at a time.

It reads resolved inputs as plain data and follows every age of one replicate through every step.
Of the engine it uses only the raw random numbers, and it is slow.
"""

from tests.plain_model.run import PlainRun

__all__ = ["PlainRun"]
