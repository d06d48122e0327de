"""The machinery under ``derivation``.

``reading`` turns a formula into a syntax tree, and both ``typesetting`` and ``meaning``
start from that tree, so what is shown is what is verified. ``hypotheses`` decides what
follows, with ``identities`` and ``sums`` in SymPy, and ``solver`` and ``encoding``
in Z3.
"""
