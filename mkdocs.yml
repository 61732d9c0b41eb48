site_name: Pulsewright
site_description: Small, quick text-to-speech voices from one speaker's recordings
site_dir: build/manual
use_directory_urls: false
hooks: [scripts/manual_hooks.py]

theme:
  name: material
  font: false
  palette: {primary: teal}
  features: [content.code.copy, navigation.sections]

markdown_extensions: [pymdownx.superfences, tables, {toc: {permalink: true}}]

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [pipeline]
          options:
            members_order: source
            separate_signature: true
            show_bases: false
            show_if_no_docstring: true
            show_root_heading: true
            show_signature_annotations: true
            show_source: false
            filters: ["!^_"]

validation: {anchors: warn, omitted_files: warn, unrecognized_links: warn}

nav:
  - Start here: index.md
  - Make my voice:
      - guide.md
      - recording.md
      - adaptation.md
      - corpus.md
      - audio.md
      - chapters.md
      - rooms.md
      - report.md
      - small-voices.md
      - safety.md
  - Make a voice for my language:
      - text.md
      - packs.md
      - lexicons.md
      - labels.md
      - recipes.md
      - cluster.md
      - from-hts.md
  - Use a voice:
      - other-devices.md
      - speaking.md
      - screen-readers.md
      - serving.md
      - control.md
      - htsvoice.md
      - python.md
      - reference.md
      - Upgrading: CHANGELOG.md
  - Compare methods:
      - excitations.md
      - units.md
      - resynth.md
      - comparing.md
      - features.md
      - listening.md
      - benchmarks.md
  - Change the code:
      - CONTRIBUTING.md
      - architecture.md
      - plugins.md
      - voice-format.md
      - methods.md
