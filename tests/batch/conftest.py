import pytest


@pytest.fixture
def narrow_blocks(monkeypatch):
    """So that a few thousand replicates span several blocks, and so several workers.

    It does not reach a new process.
    """
    monkeypatch.setattr("fishsim.batch.blocks._MOST_LANES", 4096)
