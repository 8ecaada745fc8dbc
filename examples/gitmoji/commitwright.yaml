# Headers such as "✨ feat: add paging" or ":bug: fix: count the last page".
extends: [gitmoji]
changelog:
  sections:
    feat: ✨ Features
    fix: 🐛 Bug fixes
release:
  message: "🔖 chore(release): {{ tag }}"
