"""The callbacks of each page. app.py calls the `register` of each module that adds a page."""
