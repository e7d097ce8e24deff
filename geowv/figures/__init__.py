figure=None
