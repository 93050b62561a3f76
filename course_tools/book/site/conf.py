"""Sphinx's settings for the book."""

project = html_title = "Flood frequency analysis"
extensions = ["myst_nb"]
exclude_patterns = ["extra"]
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
myst_dmath_double_inline = True
nb_execution_mode = "off"
nb_merge_streams = True
nb_ipywidgets_js: dict[str, str] = {}
mathjax_path = "tex-svg-full.js"
# A lesson's first exercises may come before its first section.
suppress_warnings = ["myst.header"]

html_theme = "sphinx_book_theme"
html_static_path, html_extra_path, html_css_files = ["static"], ["extra"], ["book.css"]
html_copy_source = html_show_copyright = False
html_show_search_summary = False  # it fetches pages, which a browser refuses from disk
html_theme_options = {
    "use_download_button": False,
    "use_fullscreen_button": False,
    "footer_content_items": [],
    "navbar_persistent": [],  # the side bar has the search
}
