"""The law, declared: a package for each edition of 建築物耐震設計規範及解說, stating only what it changes."""

from twseismic.codes import tw1997, tw1999, tw2006, tw2011, tw2020_vs30, tw2022, tw2024
from twseismic.engine import Registry

registry = Registry()
registry.register(
    tw1997.edition, tw1999.edition, tw2006.edition, tw2011.edition, tw2020_vs30.edition, tw2022.edition, tw2024.edition
)
registry.register_overlay("vs30", tw2020_vs30.amendment)
