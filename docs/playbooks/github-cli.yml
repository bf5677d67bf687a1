# yaml-language-server: $schema=../playbook.schema.json
# Modelled on GitHub CLI's rota. No API turns an issue into a discussion, so Question asks the reporter to start one.
version: 1
queues:
  - {name: Unsorted, query: "-label:bug,enhancement,docs"}
  - {name: To discuss, query: "label:discuss"}
clear_labels: [needs-triage]
guidance: An accepted issue gets a comment that says when it counts as done.
outcomes:
  - &bug
    key: "1"
    name: Severe bug
    when: Many users cannot work
    add_labels: [bug, p1]
    comment: "Acceptance criteria:\n\n{reply}"
    ask: [comment]
  - {<<: *bug, key: "2", name: Bug, when: It hinders more than a few, add_labels: [bug, p2]}
  - {<<: *bug, key: "3", name: Minor bug, when: Rare or cosmetic, add_labels: [bug, p3]}
  - {<<: *bug, key: "4", name: Core enhancement, when: The team will build it, add_labels: [enhancement, core]}
  - {<<: *bug, key: "5", name: Help wanted, when: Anybody may build it, add_labels: [enhancement, help wanted]}
  - {key: "6", name: Discuss, when: For the team's meeting, add_labels: [discuss]}
  - {key: "7", name: Spam, when: No reply is owed, add_labels: [invalid], close: not_planned}
  - {key: "8", name: Question, when: It asks for help, comment: "@{author}, please ask this in Discussions.", close: not_planned}
  - {key: I, name: Needs information, when: The reporter has to say more, add_labels: [needs-user-input], ask: [comment]}
  - {key: X, name: Reject, when: It will not be done, add_labels: [wontfix], ask: [comment], close: not_planned}
