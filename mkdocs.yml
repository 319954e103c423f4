site_name: twseismic
site_description: Every edition of Taiwan's building seismic design code, on one engine
use_directory_urls: false
theme:
  name: material
  font: false
  features: [content.code.copy]
hooks: [docs/hooks.py]
exclude_docs: |
  hooks.py
  __pycache__/
markdown_extensions:
  - tables
  - pymdownx.superfences
  - toc:
      permalink: true
validation:
  anchors: warn
nav:
  - Getting started: index.md
  - Inputs: inputs.md
  - Storeys, checks and spectra: storeys.md
  - Showing the working: working.md
  - Your own amendment: amendments.md
  - Commands and Python: interfaces.md
  - Editions and readings: editions.md
  - Architecture: architecture.md
