rules:
  unpinned-uses:
    config:
      # Release tags, so that the actions' own fixes arrive.
      policies:
        "*": ref-pin
