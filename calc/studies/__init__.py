"""The engineering. Each package imports only those before it in docs/development.md."""
