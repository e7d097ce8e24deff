"""What a chart is, as plain data, and how it becomes Plotly, a table and a summary. It knows no queues."""
