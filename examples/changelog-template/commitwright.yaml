changelog:
  template: changelog.jinja
  contributors: true
