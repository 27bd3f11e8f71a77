"""Cells → labelled values."""
