"""Pages that read a spreadsheet. Start with `frame`, which all of them share."""
