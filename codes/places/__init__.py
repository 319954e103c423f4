"""Names of places and faults, as people write them. What the code says of a place is in each edition's tables."""

from twseismic.codes.places.addresses import Place, read_place
from twseismic.codes.places.faults import FaultDistances, members, read_fault_distance

__all__ = ["FaultDistances", "Place", "members", "read_fault_distance", "read_place"]
