# yaml-language-server: $schema=../playbook.schema.json
# Modelled on VS Code's inbox rota. Its bot replies and closes when it sees a command or a starred label.
version: 1
queues:
  - {name: Inbox, query: "no:assignee -label:feature-request -label:testplan-item -label:plan-item"}
  - {name: Mine, query: "assignee:@me no:milestone"}
outcomes:
  - {key: "1", name: Bug, when: Pick its area, add_labels: [bug], milestone: Backlog, ask: [labels]}
  - {key: "2", name: Next, when: It should be fixed soon, add_labels: [bug], ask: [labels, milestone]}
  - {key: "3", name: Let users vote, when: A feature of unknown demand, add_labels: [feature-request], milestone: Backlog Candidates}
  - {key: "4", name: As designed, when: It works as meant, add_labels: ["*as-designed"]}
  - {key: "5", name: Out of scope, when: The team will not take it on, add_labels: ["*out-of-scope"]}
  - {key: "6", name: Question, when: It asks for help, add_labels: ["*question"]}
  - {key: "7", name: Not reproducible, when: The steps do not show it, add_labels: ["*not-reproducible"]}
  - {key: "8", name: Extension, when: An extension causes it, add_labels: ["*caused-by-extension"]}
  - {key: G, name: Route, when: The area's owner decides, ask: [assign]}
  - {key: I, name: Needs information, when: Steps or versions are missing, comment: /needsMoreInfo}
  - {key: D, name: Duplicate, when: It was reported before, comment: "/duplicate of {duplicate_of}"}
