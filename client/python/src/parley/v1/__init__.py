"""The messages and the service stub of the protocol, generated when the package is built."""
