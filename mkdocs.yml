site_name: twseismic
site_description: Every edition of Taiwan's building seismic design code, on one engine
use_directory_urls: false  # So that the built site opens from a folder.
theme:
  name: material
  custom_dir: docs/theme
  font: false
  features: [content.code.copy, navigation.indexes, navigation.prune, navigation.tabs]
hooks: [docs/hooks.py]
exclude_docs: |
  *.py
  __pycache__/
  /theme/
extra:
  alternate: true  # Shows theme/partials/alternate.html. A list here would make every page fetch a sitemap.
  polyfills: [assets/search.js]  # These load before Material's own script.
extra_css: [assets/reference.css]
extra_javascript: [assets/reference.js]
markdown_extensions:
  - attr_list
  - tables
  - pymdownx.superfences
  - toc:
      permalink: true
validation:
  omitted_files: warn
  anchors: warn
nav:  # hooks.py adds the reference, in both languages.
  - Manual:
      - index.md
      - citing.md
      - Inputs: inputs.md
      - Coordinates and maps: maps.md
      - When an input is unknown: ranges.md
      - Tables in your files: tables.md
      - Storeys, checks and spectra: storeys.md
      - Boring logs and liquefaction: ground.md
      - The calculation sheet: sheet.md
      - What changed, and why: explain.md
      - Evaluating a building: retrofit.md
      - From drawings to a retrofit: drawings.md
      - Portfolios: portfolios.md
      - Dampers and other chapters: devices.md
      - The web page: web.md
      - Adding an edition: amendments.md
      - Commands and Python: interfaces.md
      - Architecture: architecture.md
      - Speed: speed.md
  - 使用指南:
      - zh/start.md
      - zh/guide/compare.md
      - zh/guide/cite.md
      - zh/guide/evaluate.md
