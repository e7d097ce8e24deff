"""What a chart is, as plain data, and how it becomes a Plotly figure, a table and a summary.

Nothing here knows about queues. Start at `chart.py`, and then at `to_plotly` in `plotly_figure.py`.
"""
