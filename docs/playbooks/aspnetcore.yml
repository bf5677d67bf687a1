# yaml-language-server: $schema=../playbook.schema.json
# Modelled on ASP.NET Core's triage, where an issue leaves the queue by getting a milestone.
version: 1
queues:
  - {name: No milestone, query: "no:milestone sort:reactions-desc"}
guidance: Many reactions mean a wide impact. Only a regression or a severe bug goes into a patch.
outcomes:
  - {key: "1", name: Plan, when: For the next major release, milestone: .NET 11 Planning, ask: [type, labels]}
  - {key: "2", name: Patch, when: A severe bug in a shipped release, type: Bug, milestone: 10.0.x, ask: [labels]}
  - {key: "3", name: Later, when: Worth keeping, milestone: Backlog, ask: [type, labels]}
  - {key: "4", name: Needs a repro, when: There is no project that shows it, add_labels: ["Needs: Repro"]}
  - {key: "5", name: Investigate, when: The team has to look first, add_labels: [investigate], ask: [assign]}
  - {key: "6", name: Already fixed, when: A newer release has the fix, comment: This is fixed in the latest release., close: completed}
  - {key: "7", name: By design, when: It works as meant, comment: "This is by design. {reply}", ask: [comment], close: not_planned}
  - {key: "8", name: Runtime, when: It belongs to the runtime, transfer: dotnet/runtime}
  - {key: "9", name: SDK, when: It belongs to the SDK, transfer: dotnet/sdk}
  - {key: I, name: Author feedback, when: The reporter has to say more, add_labels: ["Needs: Author Feedback"], ask: [comment]}
