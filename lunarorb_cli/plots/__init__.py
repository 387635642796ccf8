"""From rows to charts."""
