"""Every sentence and shown number that follows the data, as plain text and TeX."""
