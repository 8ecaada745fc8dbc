# Headers such as "SHOP-7 feat: add paging" or "[SHOP-7] feat: add paging".
extends: [ticket-first]
rules:
  prefix-pattern:
    value: '^\[?SHOP-\d+'
    hint: name a ticket of the SHOP project
changelog:
  links:
    - { pattern: 'SHOP-\d+', url: "https://tracker.example/browse/$0" }
ignore:
  # Bots and release commits have no ticket.
  authors: ['\[bot\]']
  messages: ['^chore\(release\): ']
