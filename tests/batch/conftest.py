import pytest


@pytest.fixture(autouse=True)
def narrow_blocks(monkeypatch):
    """So that a few thousand replicates span several blocks, and so several workers."""
    monkeypatch.setattr("fishsim.batch.blocks._MOST_LANES", dict.fromkeys((1, 4, 12), 4096))
