"""The command that serves the web page."""

from __future__ import annotations

import click

from twseismic.cli.options import language_option
from twseismic.documents.style import Style
from twseismic.engine import Language

DEFAULT_PORT = 8921


@click.command(short_help="The web page, on this computer only. 網頁介面。")
@language_option
@click.option(
    "--port", type=click.IntRange(0, 65535), default=DEFAULT_PORT, metavar="N",
    help=f"Default: {DEFAULT_PORT}; 0 takes any free one. 連接埠，預設為 {DEFAULT_PORT}；填 0 則自動選擇。",
)  # fmt: skip
@click.option("--no-browser", is_flag=True, help="Only print the address. 不自動開啟瀏覽器。")
def serve(port: int, no_browser: bool, language: Language) -> None:
    """Open a form in your browser. It needs no network. 於瀏覽器開啟輸入表單，不須連上網路。"""
    import threading
    import webbrowser

    from twseismic.web.server import address, listen  # Flask is slow to import.

    with listen(port) as server:
        page = address(server) + ("?lang=zh" if language == "zh" else "")
        click.echo(Style(language).pick(
            "The page is at {page}\nKeep this window open while you use it. Ctrl+C stops it.",
            "網頁位址：{page}\n使用期間請勿關閉此視窗；按 Ctrl+C 結束。", page=page,
        ))  # fmt: skip
        if not no_browser:  # Some browsers do not return until they are closed.
            threading.Thread(target=webbrowser.open, args=[page], daemon=True).start()
        server.serve_forever()
