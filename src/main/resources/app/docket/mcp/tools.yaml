# effect: reads, forgets (changes only Docket's memory), spends or writes. --read-only leaves out the last two.
subjects:
  repo: {type: string, maxLength: 2048, description: "owner/name, or any link into the repository"}
  number: {type: integer, minimum: 1, maximum: 999999999, description: The issue's number}
results:
  repo:
    repo: {type: string}
    url: {type: string}
    cached_issues: {type: integer}
    default_branch: {type: string}
    access: {type: string, enum: [verified, unverified, read_only]}
    access_reason: {type: string}
    queue: {type: string}
    query: {type: [string, "null"]}
    total: {type: [integer, "null"]}
    queues: {type: array, items: {type: string}}
    warnings: {type: array, items: {type: string}}
  repos:
    repos: {type: array, items: {type: object}}
  removed:
    removed: {type: string}
    warnings: {type: array, items: {type: string}}
  pull:
    state: {type: string, enum: [open, draft, merged, closed]}
    checks: {type: string, enum: [passing, failing, pending, none, unavailable]}
    failing_checks: {type: array, items: {type: object}}
    review: {type: string, enum: [approved, changes_requested, requested, none]}
    tasks: {type: array, items: {type: object}}
    left_out: {type: array, items: {type: object}}
    ready: {type: boolean}
    blockers: {type: array, items: {type: string}}
  issues:
    total: {type: integer}
    page: {type: integer}
    has_more: {type: boolean}
    issues: {type: array, items: {type: object}}
    warnings: {type: array, items: {type: string}}
  issue:
    number: {type: integer}
    title: {type: string}
    status: {type: string}
    labels: {type: array, items: {type: string}}
    author: {type: string}
    url: {type: string}
    advice: {type: [string, "null"]}
    decision: {type: [string, "null"]}
    open_pulls: {type: [array, "null"], items: {type: string}}
    body: {type: string}
    comment_count: {type: integer}
    comments: {type: array, items: {type: object}}
  run:
    number: {type: integer}
    status: {type: string, enum: [queued, scoping, needs_input, plan_ready, executing, ready_to_push, pr_submitted, failed, stopped]}
    session_id: {type: [string, "null"]}
    session_url: {type: [string, "null"]}
    plan: {type: [object, "null"]}
    advice: {type: [object, "null"]}
    plan_is_stale: {type: boolean}
    pr_url: {type: [string, "null"]}
    error: {type: [string, "null"]}
    question: {type: [string, "null"]}
    warnings: {type: array, items: {type: string}}
    notes: {type: array, items: {type: string}}
    may_be_live: {type: boolean}
    taken_up: {type: boolean}
    permission: {type: object}
    changes: {type: object}
    next: {type: string}
  playbook:
    source: {type: [string, "null"]}
    problems: {type: array, items: {type: string}}
    queues: {type: array, items: {type: object}}
    clear_labels: {type: array, items: {type: string}}
    guidance: {type: string}
    outcomes: {type: array, items: {type: object}}
    labels: {type: array, items: {type: string}}
    milestones: {type: array, items: {type: string}}
    types: {type: array, items: {type: string}}
    people: {type: array, items: {type: string}}
  staged:
    number: {type: integer}
    outcome: {type: [string, "null"]}
    staged: {type: array, items: {type: string}}
    unapplied_issues: {type: integer}
    next: {type: string}
  review:
    review_id: {type: [string, "null"]}
    changes: {type: array, items: {type: object}}
    warnings: {type: array, items: {type: string}}
    next: {type: string}
  applied:
    finished: {type: boolean}
    changes: {type: array, items: {type: object}}
    next: {type: string}
  duplicates:
    candidates: {type: array, items: {type: object}}
    warning: {type: string}
  digest:
    since: {type: string}
    opened: {type: array, items: {type: object}}
    closed: {type: array, items: {type: object}}
    answered: {type: array, items: {type: object}}
    pulls: {type: array, items: {type: object}}
    commits: {type: array, items: {type: object}}
    notes: {type: array, items: {type: string}}
    markdown: {type: string}
  summary:
    finished: {type: boolean}
    summary: {type: array, items: {type: string}}
    cost: {type: string}
    next: {type: string}
tools:
  - name: connect_repo
    title: Connect a repository
    description: Caches a GitHub repository's newest 100 open issues, or the first 100 of a query or a queue. Naming another one later switches to it. The token comes from the server's environment.
    effect: reads
    about: [repo]
    optional:
      read_only: {type: boolean, description: Accept a token that cannot open pull requests}
      query: {type: string, maxLength: 4000, description: "A search in GitHub's syntax, such as label:bug no:assignee"}
      queue: {type: string, maxLength: 200, description: The name of one of the playbook's queues}
    result: repo
  - name: list_repos
    title: List repositories
    description: The connected repositories.
    effect: reads
    local: true
    result: repos
  - name: remove_repo
    title: Remove a repository
    description: Forgets a repository with its plans. Nothing changes on GitHub.
    effect: forgets
    destructive: true
    about: [repo]
    optional:
      stop_runs: {type: boolean, description: Needed when runs are active}
    result: removed
  - name: resync_repo
    title: Re-sync a repository
    description: Reads the queue and the playbook again, and discards the plans and staged decisions unless they are kept.
    effect: forgets
    destructive: true
    about: [repo]
    optional:
      keep_plans: {type: boolean, description: Needed when there are plans or staged decisions}
      stop_runs: {type: boolean, description: Active runs go on unless this is true}
      query: {type: string, maxLength: 4000, description: "A search in GitHub's syntax, such as label:bug no:assignee"}
      queue: {type: string, maxLength: 200, description: The name of one of the playbook's queues}
      newest: {type: boolean, description: Leave the queue for the newest 100}
    result: repo
  - name: list_issues
    title: List issues
    description: Searches the cached issues, in the queue's order. Each has the outcome that its agent advises, its staged decision, and the open_pulls that would close it (null when they could not be checked). When scoping many, leave out those that have one.
    effect: reads
    local: true
    about: [repo]
    optional:
      search: {type: string, maxLength: 1000, description: "Words in the title, body, number or author"}
      label: {type: string}
      labels: {type: array, items: {type: string}, description: An issue needs all of them}
      page: {type: integer, minimum: 1, maximum: 1000, default: 1}
      page_size: {type: integer, minimum: 1, maximum: 100, default: 30}
    result: issues
  - name: get_issue
    title: Read an issue
    description: One open issue with its body and latest 30 comments. Long texts are trimmed in the middle.
    effect: reads
    about: [repo, number]
    result: issue
  - name: scope_issue
    title: Scope an issue
    description: Starts an agent that plans the issue and changes nothing. Costs money. Returns at once; follow with get_run. An issue that has a run keeps it, and an earlier Devin session is taken up as it is.
    effect: spends
    idempotent: true
    about: [repo, number]
    optional:
      context: {type: string, maxLength: 10000, description: Additional context for the agent}
      agent: {type: string, enum: [devin, claude, codex, gemini, opencode, copilot, cursor, custom], description: The default is the user's saved choice}
      max_acu: {type: integer, minimum: 1, maximum: 10000, description: Devin's spend cap}
      again: {type: boolean, description: "Pay for a new session in place of a run that has settled, or of an earlier session"}
      trust_repo: {type: boolean, description: "Let a local agent run the repository's own hooks and MCP servers with the user's rights. Ask the user first."}
    result: run
  - name: get_run
    title: Get a run
    description: An issue's run, with its plan, advice, question, pull request and what to do next. Finds a Devin session from before a restart too.
    effect: reads
    about: [repo, number]
    optional:
      wait_seconds: {type: integer, minimum: 0, maximum: 50, description: Wait this long for the agent to finish its turn}
    result: run
  - name: send_follow_up
    title: Send a follow-up
    description: Refines the plan or answers the agent's question. Costs money. Returns at once; follow with get_run.
    effect: spends
    about: [repo, number]
    required:
      text: {type: string, minLength: 1, maxLength: 10000}
    result: run
  - name: execute_plan
    title: Execute a plan
    description: Has the agent implement a ready plan. Devin opens the pull request itself. Costs money. Returns at once; follow with get_run.
    effect: writes
    about: [repo, number]
    optional:
      branch: {type: string, description: The default is the plan's suggestion}
    result: run
  - name: stop_run
    title: Stop a run
    description: Ends the session of an agent that is working or waiting for an answer. The plan so far is kept.
    effect: writes
    destructive: true
    idempotent: true
    about: [repo, number]
    result: run
  - name: retry_run
    title: Retry a run
    description: Goes on after a failure or a stop, in a new session that carries the plan if the old one has ended. Costs money.
    effect: spends
    about: [repo, number]
    optional:
      max_acu: {type: integer, minimum: 1, maximum: 10000, description: Start a new Devin session with this spend cap}
    result: run
  - name: answer_permission
    title: Answer a local agent's request
    description: Lets a local agent edit a file or run a command with the user's rights, or refuses. Ask the user first.
    effect: writes
    destructive: true
    about: [repo, number]
    required:
      request_id: {type: string, description: From the run's permission}
      answer: {type: string, enum: [allow_once, allow_for_run, refuse]}
    result: run
  - name: choose_changes
    title: Choose what to push
    description: Leaves files or folders out of a local agent's commit, or takes in ones that were left out. Returns the changes with a new diff_id.
    effect: writes
    local: true
    idempotent: true
    about: [repo, number]
    optional:
      leave_out: {type: array, items: {type: string}, description: Paths from the repository's root}
      include: {type: array, items: {type: string}, description: Paths from the changes' left_out}
    result: run
  - name: push_changes
    title: Push a local agent's changes
    description: Commits and pushes the reviewed changes, and opens the pull request. Calling it again repeats no finished step.
    effect: writes
    idempotent: true
    about: [repo, number]
    required:
      diff_id: {type: string, description: From the run's changes}
    optional:
      branch: {type: string}
      title: {type: string}
      body: {type: string}
      draft: {type: boolean}
    result: run
  - name: get_pull_request
    title: Read a pull request
    description: A pull request's state, checks, review tasks and blockers, read now. Name it by url, or by repo and the issue's number.
    effect: reads
    optional:
      url: {type: string, maxLength: 2048}
      repo: {type: string, maxLength: 2048}
      number: {type: integer, minimum: 1, maximum: 999999999, description: The number of the issue whose run opened it}
    result: pull
  - name: get_playbook
    title: Read the playbook
    description: The team's queues and outcomes, what is wrong with them, and the repository's labels, milestones, issue types and assignable people.
    effect: reads
    local: true
    about: [repo]
    result: playbook
  - name: stage_decision
    title: Stage a decision
    description: Stages an outcome, the agent's advice or single changes on an issue, in Docket's memory only. An outcome replaces the issue's earlier one. Changes without an outcome are added to what is staged.
    effect: writes
    local: true
    idempotent: true
    about: [repo, number]
    optional:
      outcome: {type: string, maxLength: 200, description: A name or key from get_playbook}
      take_advice: {type: boolean, description: Stage exactly what the agent advises. Ask the user first.}
      add_labels: {type: array, maxItems: 100, items: {type: string, maxLength: 200}}
      remove_labels: {type: array, maxItems: 100, items: {type: string, maxLength: 200}}
      create_labels: {type: array, maxItems: 100, items: {type: string, maxLength: 200}, description: Those of add_labels that the user wants created}
      assign: {type: array, maxItems: 100, items: {type: string, maxLength: 200}, description: GitHub logins}
      type: {type: string, maxLength: 200}
      milestone: {type: string, maxLength: 300, description: Its title}
      clear: {type: array, items: {type: string, enum: [type, milestone]}, description: Take these off}
      title: {type: string, maxLength: 256}
      comment: {type: string, maxLength: 65000, description: Replaces the outcome's comment}
      reply: {type: string, maxLength: 60000, description: "Goes where the outcome's comment has {reply}, or else after it"}
      close: {type: string, enum: [completed, not_planned, duplicate]}
      duplicate_of: {type: [integer, string], description: The original's number or link}
      transfer: {type: string, maxLength: 300, description: owner/name}
      execute: {type: boolean, description: Execute the issue's plan when this is applied}
    result: staged
  - name: unstage_decision
    title: Take a decision back
    description: Takes back all that is staged on an issue. What has been applied stays on GitHub.
    effect: writes
    local: true
    idempotent: true
    about: [repo, number]
    result: staged
  - name: review_decisions
    title: Review the staged decisions
    description: Checks every staged change against GitHub, changes nothing, and lists them in full with the review_id that apply_decisions needs.
    effect: reads
    about: [repo]
    result: review
  - name: apply_decisions
    title: Apply the reviewed decisions
    description: Makes the changes of a review that the user has seen and agreed to. It can comment, close, transfer, and spend money on an Execute. Calling it again with the same id repeats nothing.
    effect: writes
    destructive: true
    idempotent: true
    about: [repo]
    required:
      review_id: {type: string, maxLength: 100, description: From the latest review_decisions}
    optional:
      wait_seconds: {type: integer, minimum: 0, maximum: 50, default: 45}
    result: applied
  - name: find_duplicates
    title: Find duplicates
    description: Searches the whole tracker, open and closed, for an issue's likely originals. Five at most, best first. It may wait for GitHub's search limit.
    effect: reads
    about: [repo, number]
    result: duplicates
  - name: get_digest
    title: Read what has happened
    description: Issues opened, closed and answered, pull requests and commits since a time, as fields and as Markdown.
    effect: reads
    about: [repo]
    optional:
      since: {type: string, maxLength: 100, default: 7d, description: "A span such as 1d or 2w, or a date such as 2026-03-02"}
    result: digest
  - name: summarize_digest
    title: Sum up the digest
    description: Has an agent sum up the latest get_digest in 5 to 12 items. Costs money, up to the spend cap. Calling it again waits for the same summary, unless that has failed.
    effect: spends
    idempotent: true
    about: [repo]
    optional:
      agent: {type: string, enum: [devin, claude, codex, gemini, opencode, copilot, cursor, custom], description: The default is the user's saved choice}
      max_acu: {type: integer, minimum: 1, maximum: 10000, description: Devin's spend cap}
      wait_seconds: {type: integer, minimum: 0, maximum: 50, default: 45}
    result: summary
  - name: review_import
    title: Review an import
    description: Checks issues given as YAML, JSON or CSV against GitHub, changes nothing, and lists what would be created or updated with the review_id that apply_import needs.
    effect: reads
    about: [repo]
    required:
      content: {type: string, maxLength: 500000, description: "The text, with title, body, labels, assignees, milestone, state and number for each issue"}
    optional:
      update_existing: {type: boolean, description: "Also update the issues that exist, found by number or else by title"}
      create_labels: {type: boolean, description: Create the labels that the repository lacks}
      template: {type: string, maxLength: 65000, description: "Each body, with its {{ gaps }} filled from the entry's data"}
      map: {type: array, maxItems: 50, items: {type: string, maxLength: 200}, description: "Other names for fields, such as Summary=title"}
    result: review
  - name: apply_import
    title: Apply the reviewed import
    description: Creates and updates the issues of a review that the user has seen and agreed to. Calling it again with the same id repeats nothing.
    effect: writes
    destructive: true
    idempotent: true
    about: [repo]
    required:
      review_id: {type: string, maxLength: 100, description: From the latest review_import}
    optional:
      wait_seconds: {type: integer, minimum: 0, maximum: 50, default: 45}
    result: applied
