# yaml-language-server: $schema=../playbook.schema.json
# Modelled on a Kubernetes SIG. The Prow bot does the labelling, so most outcomes only post its commands.
version: 1
queues:
  - name: Untriaged
    query: org:kubernetes is:open is:issue label:sig/release label:needs-triage sort:created-asc
guidance: Critical means that somebody drops their other work. Questions about using Kubernetes are support requests.
outcomes:
  - {key: "1", name: Critical, when: It cannot wait, comment: "/triage accepted\n/priority critical-urgent", ask: [assign]}
  - {key: "2", name: Important soon, when: For the next release, comment: "/triage accepted\n/priority important-soon"}
  - {key: "3", name: Important later, when: It may take several releases, comment: "/triage accepted\n/priority important-longterm"}
  - {key: "4", name: Backlog, when: Agreed, comment: "/triage accepted\n/priority backlog"}
  - {key: "5", name: Needs evidence, when: Too few people have asked for it, comment: /priority awaiting-more-evidence}
  - {key: "6", name: For newcomers, when: Small and well described, comment: "/triage accepted\n/good-first-issue"}
  - {key: "7", name: SIG Network, when: It belongs to networking, comment: "/sig network\n/remove-sig release"}
  - key: "8"
    name: Support
    when: A question about using Kubernetes
    add_labels: [kind/support]
    comment: "Thanks, @{author}. The forum and Slack answer such questions faster than this tracker can."
    close: not_planned
  - {key: A, name: Accept, when: Valid and without a priority yet, comment: /triage accepted}
  - key: I
    name: Needs information
    when: The report is not enough to act on
    comment: "/triage needs-information\n\n{questions}"
    ask: [comment]
