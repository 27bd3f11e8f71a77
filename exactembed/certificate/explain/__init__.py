"""Derivations, and the explanation of each kind of answer."""
