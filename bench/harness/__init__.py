"""The benchmark driver: runs each measurement as a process of its own, and writes the tables and the plot."""
