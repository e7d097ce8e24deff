"""What Flask does beside Dash: plain routes, cached frames, compression and refusals."""
