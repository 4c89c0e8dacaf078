"""The pages of the manual point to each other, and the code to them."""

import re

from harness import ROOT, Case, plain_build_only

PAGES = [*ROOT.glob("*.md"), *sorted(ROOT.glob("docs/**/*.md"))]
CODE_FOLDERS = "api base cli connectivity encode exact formats heuristic include model tools"


def prose(page):
    return re.sub("```.*?```", "", page.read_text(encoding="utf-8"), flags=re.S)


def anchors(page):
    """As GitHub makes them from the headings."""
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", prose(page), re.M)}


@plain_build_only
class Links(Case):
    def test_each_link_has_its_file_and_heading(self):
        links = [(page, link) for page in PAGES
                 for link in re.findall(r"\]\(([^)\s]+)\)", prose(page)) if "://" not in link]
        self.assertGreater(len(links), 100)
        for page, link in links:
            name, _, anchor = link.partition("#")
            target = page.parent / name if name else page
            self.assertTrue(target.exists(), f"{page}: {link}")
            if anchor:
                self.assertIn(anchor, anchors(target), f"{page}: {link}")

    def test_each_page_that_the_code_names_exists(self):
        named = {(source, page) for folder in CODE_FOLDERS.split()
                 for source in (ROOT / folder).rglob("*") if source.suffix in (".c", ".h", ".py")
                 for page in re.findall(r"docs/[\w/-]+\.md", source.read_text(encoding="utf-8"))}
        self.assertGreater(len(named), 50)
        self.assertEqual([pair for pair in named if not (ROOT / pair[1]).exists()], [])
