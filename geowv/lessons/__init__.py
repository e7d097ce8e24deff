"""Guided lessons: our own lesson files, and the code that reads them and a lecturer's."""
