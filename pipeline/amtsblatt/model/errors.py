"""The one error that users are meant to see."""


class AmtsblattError(Exception):
    """A document or a request was refused. The message names the cause and the way forward."""
