"""The Dash components of every page, and their ids. The callbacks fill them in."""
