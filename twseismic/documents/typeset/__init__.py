"""Formulas as the code prints them: one layout, made from the declaration, written as LaTeX, MathML or Word's OMML."""
