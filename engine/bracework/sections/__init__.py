"""Cross-sections: the catalogue, welded I sections and bare properties."""
