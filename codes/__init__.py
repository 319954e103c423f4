"""建築物耐震設計規範及解說: a folder of law for each edition, and the working that they share."""

from twseismic.codes import tw1997, tw1999, tw2006, tw2011, tw2020_vs30, tw2022, tw2024, working
from twseismic.engine import Registry

EDITIONS = [tw1997, tw1999, tw2006, tw2011, tw2020_vs30, tw2022, tw2024]
"""Oldest first."""

registry = Registry()
for law in (folder.edition for folder in EDITIONS):
    registry.register(law.with_working(working.declarations, parent=law.parent and registry[law.parent.id]))
registry.register_overlay("vs30", tw2020_vs30.amendment)
