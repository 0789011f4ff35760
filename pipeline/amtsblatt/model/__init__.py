"""Typed records shared by the stages. No I/O."""
