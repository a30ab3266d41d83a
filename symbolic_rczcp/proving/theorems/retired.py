"""Classes that pickles of version 0.2 name. A Theorem in one is read anew from its text."""


class Unread:
    """Takes what such a pickle holds, and is thrown away."""

    def __init__(self, *fields: object) -> None:
        pass


TheoremFormula = Context = Vocabulary = Unread
