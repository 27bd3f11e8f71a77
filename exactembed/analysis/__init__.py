"""Questions beyond yes or no: one file or folder for each command, under the command's name."""
