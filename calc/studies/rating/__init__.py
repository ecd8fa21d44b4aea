"""Every girder from bearing to bearing: stations, limit states, governing factors and postings."""
