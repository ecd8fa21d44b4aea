"""From the printer's page to a PDF: lay it out, stamp the sheets, and bind them."""
