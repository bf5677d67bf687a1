# yaml-language-server: $schema=../playbook.schema.json
# Modelled on Rust's release triage and compiler prioritisation.
version: 1
queues:
  - {name: Inbox, query: "label:needs-triage -label:C-tracking-issue"}
  - {name: To prioritise, query: "label:I-prioritize"}
  - {name: Critical, query: "label:P-critical"}
clear_labels: [needs-triage]
guidance: A triaged issue has a T- label for its team and a C- label for its category.
outcomes:
  - {key: "1", name: Compiler bug, when: "Pick its A- and O- labels", add_labels: [T-compiler, C-bug], ask: [labels]}
  - {key: "2", name: Other team, when: "Pick its T- and C- labels", ask: [labels]}
  - &priority
    key: "3"
    name: Critical
    when: It could hold up a release
    add_labels: [P-critical]
    remove_labels: [I-prioritize]
    comment: "Priority set in triage. {reply}"
    ask: [comment]
  - {<<: *priority, key: "4", name: High, when: Many people will meet it, add_labels: [P-high]}
  - {<<: *priority, key: "5", name: Medium, when: It has a workaround, add_labels: [P-medium]}
  - {<<: *priority, key: "6", name: Low, when: A corner case, add_labels: [P-low]}
  - {key: "7", name: Needs a small example, when: The reproduction is too large, add_labels: [E-needs-mcve]}
  - key: "8"
    name: Question
    when: It asks how to write something
    comment: "@{author}, the users' forum is the place for this: https://users.rust-lang.org"
    close: not_planned
  - {key: "9", name: Cargo, when: The fault is in Cargo, comment: "@rustbot transfer cargo"}
  - key: I
    name: Needs a reproduction
    when: Nobody can make it happen
    add_labels: [S-needs-repro]
    comment: "@{author}, we need a way to reproduce this.\n\n{questions}"
    ask: [comment]
  - {key: D, name: Duplicate, when: It was reported before, comment: "Closing in favour of {duplicate_of}.", close: duplicate}
