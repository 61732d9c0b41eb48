"""This MkDocs hook brings in files from outside docs/, so that links work as in a checkout."""

import re
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files

ROOT = Path(__file__).resolve().parents[1]
_PAGES = {"README.md": "index.md", "CHANGELOG.md": "CHANGELOG.md"}
_PAGES |= {"CONTRIBUTING.md": "CONTRIBUTING.md"}
_LINK = re.compile(r"(?<=\]\()(?!https?:|#)[^)#\s]+")


def on_files(files: Files, config: MkDocsConfig) -> Files:
    pages = {ROOT / "docs" / each.src_uri: each for each in files.documentation_pages()}
    for source, name in _PAGES.items():
        pages[ROOT / source] = File.generated(config, name, content=(ROOT / source).read_bytes())
        files.append(pages[ROOT / source])
    for path, page in pages.items():

        def within_the_manual(link: re.Match[str], folder: Path = path.parent) -> str:
            target = (folder / link[0]).resolve()
            name = target.relative_to(ROOT).as_posix()
            if name.startswith("docs/") or name in _PAGES or not target.is_file():
                return _PAGES.get(name, name.removeprefix("docs/"))
            # The copy is named as text, so that a browser shows it.
            if not files.get_file_from_path(copy := f"files/{name}.txt"):
                files.append(File.generated(config, copy, abs_src_path=str(target)))
            return copy

        page.content_string = _LINK.sub(within_the_manual, page.content_string)
    return files
