"""2.1, 2.2, 2.8: the reach of the static method, the seismic weight and the importance factor."""

from twseismic.engine import Case, Check, Declaration, Note, Provision, Restated, Text

# fmt: off
STATIC_METHOD_SCOPE = Check(
    "static_method_scope", clause="2.1", on="V_design", when="hn >= 50 or storey_count >= 15",
    then=Note("limit", Text(
        "From 50 m or 15 storeys a dynamic analysis is required. The static force is then what it is scaled to.",
        "高度達 50 公尺或 15 層以上須進行動力分析；靜力總橫力僅作為調整動力分析結果之依據。",
    )),
)

# 75 kgf/m2 of partitions, a quarter of the stored live load, and all of a tank's contents.
WEIGHT = Provision("W_loads", "dead_load + 0.075 * partition_area + storage_load / 4 + contents",
                   clause="2.2", evidence="unconfirmed", assumes={"partition_area": "m2", "W_loads": "tf"})
FLOOR_WEIGHT = Restated("Wx", of="W_loads", using={
    "dead_load": "storey.weight", "partition_area": "storey.partition_area",
    "storage_load": "storey.storage_load", "contents": "storey.contents",
})

IMPORTANCE = Provision("I", clause="2.8", evidence="unconfirmed", steps=True, cases=[
    Case("1.5",  when="use_class == 1 or use_class == 2"),
    Case("1.25", when="use_class == 3"),
    Case("1.0",  when="use_class == 4"),
])

DECLARATIONS: list[Declaration] = [STATIC_METHOD_SCOPE, WEIGHT, FLOOR_WEIGHT, IMPORTANCE]
