"""Curves fitted to users' tables."""
