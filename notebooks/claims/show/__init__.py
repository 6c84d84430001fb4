"""The pictures, charts and tables of the notebooks, so that their cells need no plotting code."""
