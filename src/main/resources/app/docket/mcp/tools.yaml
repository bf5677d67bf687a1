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
    ready: {type: boolean}
    blockers: {type: array, items: {type: string}}
  issues:
    total: {type: integer}
    page: {type: integer}
    has_more: {type: boolean}
    issues: {type: array, items: {type: object}}
  issue:
    number: {type: integer}
    title: {type: string}
    status: {type: string}
    labels: {type: array, items: {type: string}}
    author: {type: string}
    url: {type: string}
    body: {type: string}
    comment_count: {type: integer}
    comments: {type: array, items: {type: object}}
  run:
    number: {type: integer}
    status: {type: string, enum: [queued, scoping, needs_input, plan_ready, executing, ready_to_push, pr_submitted, failed, stopped]}
    session_id: {type: [string, "null"]}
    session_url: {type: [string, "null"]}
    plan: {type: [object, "null"]}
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
tools:
  - name: connect_repo
    title: Connect a repository
    description: Caches a GitHub repository's newest 100 open issues. The token comes from the server's environment.
    effect: reads
    about: [repo]
    optional:
      read_only: {type: boolean, description: Accept a token that cannot open pull requests}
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
    description: Reads the issues again, and discards the plans unless they are kept.
    effect: forgets
    destructive: true
    about: [repo]
    optional:
      keep_plans: {type: boolean, description: Needed when there are plans}
      stop_runs: {type: boolean, description: Active runs go on unless this is true}
    result: repo
  - name: list_issues
    title: List issues
    description: Searches the cached issues, newest first.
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
    description: An issue's run, with its plan, question, pull request and what to do next. Finds a Devin session from before a restart too.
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
