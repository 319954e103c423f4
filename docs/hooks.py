"""Adds the generated reference to the site. mkdocs calls each function here at the stage that it is named after."""

from __future__ import annotations

import json
import logging
import sys
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files, InclusionLevel
from mkdocs.structure.pages import Page

# The site describes this checkout, whatever copy of twseismic is installed.
sys.path.insert(0, str(Path(__file__).parents[1]))

from docs.generator import figures, site
from docs.generator import page as generated
from twseismic.documents.style import Style

_MATHS_FONT = "ziamath/fonts/STIXTwoMath-Regular.ttf"
_TABS = {"en": "The code", "zh": "規範查詢"}
_CHINESE_START = "zh/start.md"

_pages: dict[str, generated.Page] = {}
_outputs: dict[str, str] = {}


def on_files(files: Files, config: MkDocsConfig) -> Files:
    _pages.clear()
    _outputs.clear()
    for language in generated.LANGUAGES:
        style = Style(language)
        for page in site.pages(style):
            _pages[page.path] = page
            inclusion = InclusionLevel.NOT_IN_NAV if page.under else InclusionLevel.INCLUDED
            files.append(File.generated(config, page.path, content=page.markdown, inclusion=inclusion))
        for path, image in figures.images(style):
            files.append(File.generated(config, path, content=image))
        config.nav = [*(config.nav or []), {_TABS[language]: site.navigation(style)}]
    font = str(distribution("ziamath").locate_file(_MATHS_FONT))
    files.append(File.generated(config, "assets/maths.ttf", abs_src_path=font))
    return files


def on_page_context(context: dict[str, Any], page: Page, config: MkDocsConfig, nav: Any) -> dict[str, Any]:
    """One build serves both languages: each page sets the theme's, and names its counterpart."""
    path = page.file.src_uri
    is_chinese = path.startswith("zh/")
    config.theme["language"] = "zh-TW" if is_chinese else "en"
    if path in _pages:
        counterpart = f"{'en' if is_chinese else 'zh'}/{_pages[path].name}.md"
        stand_in = f"{path[:2]}/{_pages[path].under}.md"
    else:
        counterpart, stand_in = "index.md" if is_chinese else _CHINESE_START, ""
    for listed in nav.pages:
        listed.active = False
    for listed in nav.pages:
        if listed is page or listed.file.src_uri == stand_in:
            listed.active = True
    return context | {"counterpart": counterpart.replace(".md", ".html"), "is_chinese": is_chinese}


def on_post_page(output: str, page: Page, config: MkDocsConfig) -> str:
    path = page.file.src_uri
    _outputs[page.file.dest_uri] = _pages[path].filled(output) if path in _pages else output
    return _outputs[page.file.dest_uri]


def on_post_build(config: MkDocsConfig) -> None:
    for fault in site.broken_links(_outputs):
        logging.getLogger("mkdocs.hooks.reference").warning(fault)
    path = Path(config.site_dir, "search", "search_index.json")
    index = json.loads(path.read_text(encoding="utf-8"))
    index["docs"] += [entry for page in _pages.values() for entry in page.search_entries()]
    text = json.dumps(index, ensure_ascii=False, separators=(",", ":"))
    path.write_text(text, encoding="utf-8")
    # A page opened from a folder may load a script, but may not fetch a file.
    path.with_suffix(".js").write_text(f"var __index = {text}", encoding="utf-8")
