# The demo's playbook. The shop and its team are invented.
version: 1
queues:
  - name: Inbox
    query: no:milestone no:assignee -label:"needs info"
  - name: Oldest bugs
    query: label:bug sort:created-asc
  - name: For newcomers
    query: label:"good first issue" no:assignee
guidance: Anything that loses money or leaks customers' data is urgent. We do not take on rewrites or new ways to pay.
outcomes:
  - key: "1"
    name: Urgent bug
    when: It loses money or leaks data
    add_labels: [bug, urgent]
    type: Bug
    milestone: v2.4
    ask: [assign]
  - key: "2"
    name: Quick fix
    when: Small, and the plan is sound
    milestone: v2.4
    execute: true
  - key: "3"
    name: Backlog
    when: Worth doing, but not for this release
    milestone: Backlog
    ask: [labels]
  - key: "4"
    name: Support
    when: A question about using the shop
    add_labels: [question]
    comment: |
      Thanks, @{author}. The forum is a better place for questions, so we are closing this one.

      {reply}
    close: not_planned
  - key: "5"
    name: Out of scope
    when: Not a direction that we will take
    add_labels: [wontfix]
    comment: Thanks for the idea, @{author}. It does not fit our plans for the shop.
    close: not_planned
  - key: "6"
    name: Platform team
    when: Servers, logs or deployment
    transfer: acme/platform
