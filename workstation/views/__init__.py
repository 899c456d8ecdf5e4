"""The window. Views draw and send requests, and compute no orbits."""

import os

os.environ["PYQTGRAPH_QT_LIB"] = "PySide6"  # even where another binding is installed

NAME = "RTCC Workstation"
