"""The three kinds of map, who makes each, and where it is published."""

from attrs import frozen

from twseismic.engine import Text


@frozen
class Kind:
    name: str
    title: Text
    credit: Text
    address: str
    gives: Text


_INTERIOR = Text("Ministry of the Interior", "內政部")
FAULTS = Kind(
    "faults",
    Text("active faults", "活動斷層"),
    Text("Geological Survey and Mining Management Agency", "經濟部地質調查及礦業管理中心"),
    "https://data.gov.tw/dataset/6697",
    Text("the distance to each listed fault", "工址與各表列斷層之距離"),
)
TOWNSHIPS = Kind(
    "townships",
    Text("townships", "鄉鎮市區界"),
    _INTERIOR,
    "https://data.gov.tw/dataset/7441",
    Text("the township", "所在鄉鎮市區"),
)
VILLAGES = Kind(
    "villages",
    Text("villages", "村里界"),
    _INTERIOR,
    "https://data.gov.tw/dataset/7438",
    Text("the village, in Taipei and New Taipei", "臺北市及新北市之里"),
)
KINDS = (FAULTS, TOWNSHIPS, VILLAGES)

HOW_TO_ADD = Text(
    "Add maps with `twseismic maps add FILE`, or under Maps on the page. `twseismic maps` says where to get them.",
    "請以 `twseismic maps add 檔案` 或網頁之「圖資」加入；`twseismic maps` 會列出下載位置。",
)
