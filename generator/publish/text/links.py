"""Links in HTML that is cached before it is known which page it goes in, or what else the site has.

All such HTML is written as if for a page at the site's root.
"""

import re
from collections.abc import Mapping

from markupsafe import Markup, escape

# Text always has its `<` escaped, and attributes their quotes, so this finds real tags only.
_RELATIVE_ADDRESS = re.compile(
    r"<(?:a|div|form|image|img|link|script)(?: [^<>]*?)? "
    r'(?:action|data-index|data-site|href|src|xlink:href)="(?!#|[a-z]+:)'
)
_CASES_LINK = re.compile(r'<a data-cases="([^"]*)">([^<]*)</a>')


def moved_to(path: str, html: str) -> str:
    """Adjusts the relative links of HTML written for the site's root, so that they work in the page at `path`."""
    way_to_root = "../" * path.count("/")
    if not way_to_root:
        return html
    return _RELATIVE_ADDRESS.sub(rf"\g<0>{way_to_root}", html)


def cases_link(text: str, cases: str) -> Markup:
    """A placeholder link to whichever figure goes through these cases. `with_cases_linked` gives it its address."""
    return Markup('<a data-cases="{}">{}</a>').format(cases, text)


def with_cases_linked(html: str, figures: Mapping[str, str]) -> str:
    """Points each placeholder from `cases_link` at the figure that `figures` names for it, or makes it plain text."""
    by_attribute = {str(escape(cases)): name for cases, name in figures.items()}

    def linked(match: re.Match[str]) -> str:
        cases, text = match.groups()
        if cases not in by_attribute:
            return text
        return f'<a href="figures/{by_attribute[cases]}.html">{text}</a>'

    return _CASES_LINK.sub(linked, html)
