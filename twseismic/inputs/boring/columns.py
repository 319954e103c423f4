"""The columns of a boring log, under the headings that Taiwan's reports give them."""

from __future__ import annotations

from twseismic.engine import Text
from twseismic.inputs.tables import ColumnSpec, TableSpec

# fmt: off
_FOR_VS30 = {
    "thickness": ColumnSpec(["厚度", "層厚", "土層厚度", "平均厚度", "layer thickness"], "m", adds_up=True),
    "bottom": ColumnSpec(["to", "depth to", "bottom depth", "lower depth", "下限深度", "深度下限", "層底深度",
                          "底部深度", "底深", "層底", "終止深度", "結束深度", "迄深", "深度迄", "深度至"], "m"),
    "depth": ColumnSpec(["sample depth", "test depth", "SPT depth", "深度", "取樣深度", "採樣深度", "試樣深度",
                         "試驗深度", "土層深度", "鑽探深度", "深度範圍", "分布深度", "分佈深度"], "m"),
    "soil": ColumnSpec(["soil type", "classification", "USCS", "土壤", "土層", "土質", "土壤種類", "土層種類",
                        "土壤分類", "土層分類", "統一土壤分類", "統一分類", "USCS分類", "分類", "分類符號",
                        "土壤統一分類", "統一土壤分類法"]),
    "N": ColumnSpec(["N值", "SPT", "SPT-N", "SPT-N值", "N value", "SPT N value", "blow count", "標準貫入N值",
                     "標準貫入試驗N值", "平均N值", "代表N值", "N值(平均)", "N值(平均值)", "N值範圍(平均)",
                     "N值範圍(平均值)"], ""),
    "qu": ColumnSpec(["unconfined strength", "無圍壓縮強度", "單壓強度", "單軸壓縮強度"], "kgf/cm2"),
    "Vs": ColumnSpec(["Vsi", "measured Vs", "剪力波速", "實測剪力波速"], "m/s",
                     resembles=r"vs(?![a-z])|velocity|波速|m/s"),
    "borehole": ColumnSpec(["hole", "hole no", "hole id", "borehole no", "borehole id", "boring", "boring no", "BH",
                            "孔號", "孔名", "鑽孔", "鑽孔編號", "鑽孔名稱", "鑽探孔號"]),
    "top": ColumnSpec(["from", "depth from", "top depth", "upper depth", "上限深度", "深度上限", "層頂深度", "頂部深度",
                       "頂深", "層頂", "起始深度", "開始深度", "起深", "深度起", "深度自"], "m"),
}
DRIVES = {f"N{each}": ColumnSpec([f"N{each}值", f"標準貫入N{each}值"], "") for each in "123"}
"""The blows for each 15 cm."""
DESCRIPTION = {
    "description": ColumnSpec(["soil description", "土層描述", "地層描述", "土壤描述", "地質描述", "土層說明",
                               "地層說明", "岩石或土壤性質描述"]),
}
FOR_LIQUEFACTION = {
    "unit_weight": ColumnSpec(["total unit weight", "bulk unit weight", "gamma", "γ", "γt", "γm", "rt", "單位重",
                               "統體單位重", "總體單位重", "總單位重", "濕單位重", "土壤單位重", "單位體積重"],
                              "tf/m3"),
    "FC": ColumnSpec(["fines", "fines content", "細料", "細料含量", "細粒含量", "細粒料含量", "粉土及黏土",
                      "粉土+黏土", "#200", "P200", "passing #200", "passing no. 200", "通過#200", "通過#200篩",
                      "通過200號篩", "過200號篩"], "%"),
    "silt": ColumnSpec(["粉土", "粉土含量", "沉泥", "沈泥", "粉砂", "粉粒"], "%"),
    "clay": ColumnSpec(["黏土", "粘土", "黏土含量", "粘土含量", "黏粒"], "%"),
    "PI": ColumnSpec(["Ip", "plasticity index", "塑性指數"], "%"),
    "LL": ColumnSpec(["liquid limit", "液性限度", "液限"], "%"),
    "PL": ColumnSpec(["plastic limit", "塑性限度", "塑限"], "%"),
    "D50": ColumnSpec(["平均粒徑"], "mm"),
    "D10": ColumnSpec(["有效粒徑"], "mm"),
    "groundwater": ColumnSpec(["water depth", "water table", "water level", "GWL", "GWT", "水位", "地下水位",
                               "地下水位深度", "地下水深度"], "m"),
}
# fmt: on
SPEC = TableSpec(
    Text("layers of a boring log", "土層資料"),
    _FOR_VS30 | DRIVES | DESCRIPTION | FOR_LIQUEFACTION,
    needs=[["thickness", "bottom", "depth"]],
    title_labels=["borehole", "groundwater"],
    has_default_units=True,
)
