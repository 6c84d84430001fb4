"""Show the library's own source in a notebook."""

import inspect
from collections.abc import Callable
from typing import Any

from IPython.display import Markdown


def source(*functions: Callable[..., Any]) -> Markdown:
    return Markdown("```python\n" + "\n\n".join(map(inspect.getsource, functions)) + "```")
