- id: commitwright
  name: commitwright
  description: Check the commit message, and keep it if it is rejected.
  entry: commitwright hook commit-msg
  language: node
  stages: [commit-msg]
  always_run: true

- id: commitwright-prepare-commit-msg
  name: commitwright (offer a rejected message)
  description: Offer a rejected message again in the editor.
  entry: commitwright hook prepare-commit-msg
  language: node
  stages: [prepare-commit-msg]
  always_run: true

- id: commitwright-pre-push
  name: commitwright (commits being pushed)
  description: Check the commits that the first ref of a push would add to the remote.
  entry: commitwright hook pre-push
  language: node
  # The only name for this stage that pre-commit knows both before 3.2 and after.
  stages: [push]
  always_run: true
  pass_filenames: false
