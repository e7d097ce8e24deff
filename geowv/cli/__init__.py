"""The `geowv` command, and the production server.

Start at commands.py, which reads the flags that parser.py declares and runs a command. `serve`
goes on in server.py. The other three commands are in results.py.
"""
