"""Read a log of time, torque and speed as drives and spreadsheets save it."""
