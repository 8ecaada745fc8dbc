- id: commitwright
  name: commitwright
  description: Check the commit message, and keep it if it is rejected.
  entry: commitwright hook commit-msg
  language: node
  stages: [commit-msg]
  minimum_pre_commit_version: 3.2.0

- id: commitwright-prepare-commit-msg
  name: commitwright (offer a rejected message)
  description: Offer a rejected message again in the editor.
  entry: commitwright hook prepare-commit-msg
  language: node
  stages: [prepare-commit-msg]
  minimum_pre_commit_version: 3.2.0

- id: commitwright-pre-push
  name: commitwright (commits being pushed)
  description: Check the commits that a push would add to the remote.
  entry: commitwright hook pre-push
  language: node
  stages: [pre-push]
  always_run: true
  pass_filenames: false
  minimum_pre_commit_version: 3.2.0
