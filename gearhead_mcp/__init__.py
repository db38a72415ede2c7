"""Size precision gearheads and servo actuators through the Model Context Protocol."""

__version__ = "0.2.0"
