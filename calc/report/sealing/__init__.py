"""What a PDF carries, and its signatures."""
