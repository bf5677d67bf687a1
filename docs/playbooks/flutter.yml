# yaml-language-server: $schema=../playbook.schema.json
# Modelled on the weekly triage of Flutter's engine team.
version: 1
queues:
  - name: Engine
    query: label:team-engine,fyi-engine -label:triaged-engine no:assignee -label:"will need additional triage" sort:updated-asc
  - {name: P0, query: "label:team-engine label:P0"}
guidance: P2 is the usual priority. P0 is for a broken build or a severe regression.
outcomes:
  - {key: "0", name: P0, when: A broken build or a severe regression, add_labels: [P0, triaged-engine], ask: [assign]}
  - {key: "1", name: P1, when: At the top of the list, add_labels: [P1, triaged-engine]}
  - {key: "2", name: P2, when: Important and not scheduled, add_labels: [P2, triaged-engine]}
  - {key: "3", name: P3, when: Valid and less important, add_labels: [P3, triaged-engine]}
  - {key: "4", name: Another team, when: Pick its team- label, remove_labels: [team-engine], ask: [labels, comment]}
  - {key: "5", name: Escalate, when: This meeting cannot settle it, add_labels: [will need additional triage], ask: [comment]}
  - {key: "6", name: DevTools, when: It is about DevTools, transfer: flutter/devtools}
  - key: I
    name: Unclear
    when: The reporter has to say more
    add_labels: [waiting for response]
    comment: "@{author}, could you tell us more?\n\n{questions}"
    ask: [comment]
  - {key: D, name: Duplicate, when: It was reported before, add_labels: ["r: duplicate"], comment: "Tracked in {duplicate_of}.", close: duplicate}
  - {key: X, name: Invalid, when: Nothing in Flutter is at fault, add_labels: ["r: invalid"], ask: [comment], close: not_planned}
