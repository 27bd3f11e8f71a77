"""Bytes or an object → cells. One file for each format."""
