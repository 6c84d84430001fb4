"""Sphinx's settings. The book must open from a folder, with no server and no network."""

from lcut._book.links import linkcode_resolve  # noqa: F401

project = html_title = "Local cut detection"
extensions = [
    "myst_nb",
    "sphinx.ext.autodoc",
    "sphinx.ext.linkcode",
    "sphinx.ext.napoleon",
    "lcut._book.labels",
    "lcut._book.links",
]

nb_execution_mode = "off"
nb_merge_streams = True
nb_render_markdown_format = "myst"
nb_ipywidgets_js: dict[str, str] = {}
nb_code_prompt_show, nb_code_prompt_hide = "Show the {type}", "Hide the {type}"

# Markdown as GitHub and JupyterLab read it. `links` resolves every link.
myst_enable_extensions = ["amsmath", "dollarmath"]
myst_dmath_double_inline = True
myst_heading_anchors = 6
myst_all_links_external = True
smartquotes = False
highlight_language = "none"

default_role = "py:obj"
autodoc_default_options = {"members": True}
autodoc_member_order = "bysource"
autodoc_typehints = "none"
autodoc_preserve_defaults = True
autodoc_inherit_docstrings = False
napoleon_custom_sections = [("Attributes", "params_style")]  # Several may share a line.
napoleon_use_rtype = False
toc_object_entries_show_parents = "hide"

mathjax_path = "tex-svg-full.js"  # `links` copies it. It holds its own fonts.
html_theme = "furo"
html_static_path = ["static"]
html_css_files = ["book.css"]
html_js_files = ["enlarge.js"]
html_copy_source = html_show_copyright = html_domain_indices = False
html_show_search_summary = False  # A page opened from a file may not fetch another.
