"""What the command reports in one line."""


class InputError(Exception):
    """A bad file or option, or a missing SUMO."""
