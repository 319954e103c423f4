"""What a user does on the page. Every wait is for a state, never for a time."""

from pathlib import Path

_PASTE = """(box, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""


class Driver:
    def __init__(self, page):
        self.page = page

    def settled(self):
        self.page.wait_for_selector('#results[aria-busy="false"]')
        return self

    def field(self, key):
        return self.page.locator(f'[id="input:{key}"]')

    def message(self, key):
        return self.page.locator(f'[id="messages:input:{key}"]').inner_text()

    def text(self, selector):
        return self.page.inner_text(selector)

    def type(self, key, text):
        self.field(key).fill(text)
        self.settled()

    def click(self, selector):
        self.page.click(selector)
        self.settled()

    def pick(self, *names):
        for picker, name in zip(("county", "township", "village"), names, strict=False):
            self.page.select_option(f'[id="pick:{picker}"]', name)
        self.settled()

    def start(self, at):
        """From the empty form, at 0, or from an example."""
        self.page.click("#start")
        self._until_redrawn(self.page.locator(".starts button").nth(at).click)

    def paste(self, key, text):
        self._until_redrawn(lambda: self.field(key).evaluate(_PASTE, text))

    def choose(self, selector, *paths):
        with self.page.expect_file_chooser() as chooser:
            self.page.click(selector)
        chooser.value.set_files(paths)

    def upload(self, selector, *paths):
        self._until_redrawn(lambda: self.choose(selector, *paths))

    def download(self, selector):
        with self.page.expect_download() as started:
            self.page.click(selector)
        return started.value.suggested_filename, Path(started.value.path()).read_bytes()

    def column(self, heading, card="forces"):
        """Of the card's first table, by each row's first cell."""
        header, *rows = self.page.locator(f"#{card} table").first.evaluate(
            "table => [...table.rows].map(row => [...row.cells].map(cell => cell.textContent))"
        )
        return {row[0]: row[header.index(heading)] for row in rows}

    def _until_redrawn(self, action):
        former = self.page.query_selector("#form fieldset")
        action()
        former.wait_for_element_state("hidden")
        self.settled()
