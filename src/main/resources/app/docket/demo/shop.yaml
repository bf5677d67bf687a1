# Demo data. The shop, its people, issues, plans and advice are all invented. Ages are in hours.
labels: {bug: d73a4a, feature: a2eeef, cart: fbca04, checkout: "5319e7", orders: 0e8a16, search: 1d76db, docs: 0075ca,
  performance: f9d0c4, a11y: 006b75, security: b60205, good first issue: 7057ff, i18n: c5def5, question: d876e3,
  infra: "000000", admin: ffffff, payments: e99695, accepted: 2da44e, needs info: d4c5f9, duplicate: cfd3d7, wontfix: ffffff}
issues:
  - n: 88
    title: Cart total ignores the coupon after the quantity changes
    by: mira
    age: 5
    labels: [bug, cart]
    body: |
      <!-- Thanks for reporting! Please fill in every section. -->
      ### What happens
      A coupon is applied, but once the quantity changes the total goes back to the **full price**. The coupon still shows as active 😕

      <img width="360" alt="The cart with the wrong total" src="$SITE/user-attachments/assets/cart">

      ### Steps
      1. Put two mugs in the cart
      2. Apply `WINTER10`
      3. Change the quantity to 3

      | Quantity | Expected | Shown |
      |---|--:|--:|
      | 2 | €21.60 | €21.60 |
      | 3 | €32.40 | €36.00 |

      <details><summary>Response of <code>PATCH /cart</code></summary>

      ```json
      {"items": 3, "coupon": "WINTER10", "discount": 0, "total": 3600}
      ```
      </details>

      Possibly the same cause as #74.
    comments:
      - [tomek, "Confirmed on staging. `recalculate()` builds a new cart and drops the discounts."]
      - [ana, "> drops the discounts\n\nSupport has had 14 tickets about this since Friday :warning:"]
    plan: {confidence: high, why: One function is at fault and the cart has good tests., hours: 1, slug: keep-coupon,
      summary: "recalculate() rebuilds the cart from its lines and forgets the discounts. Carry them over, and apply them after the line totals.",
      steps: [Add a failing test that changes the quantity with a coupon applied, Carry discounts over in recalculate(), Check that a minimum-spend coupon drops off when the total falls below it],
      risks: [Carts saved with the wrong total stay wrong until they are next edited], files: [src/cart/totals.ts, test/cart/totals.test.ts],
      advice: {outcome: Execute the plan, reason: "Customers are overcharged, and the fix is one function with tests."}}
  - n: 87
    title: Add CSV export to the orders page
    by: tomek
    age: 20
    labels: [feature, orders, admin, good first issue, performance]
    body: |
      Accounting copies orders into a spreadsheet by hand every month. They would like an **Export** button that respects the current filters.

      - [x] Agree on the columns with accounting
      - [ ] Export what the filter shows
      - [ ] Open correctly in a spreadsheet, umlauts included

      Columns: `order`, `date`, `customer`, `net`, `tax`, `gross`.
    comments:
      - [lena, "December has about 40,000 orders, so please do not build the file in memory."]
    plan: {confidence: medium, why: "The list query can be reused, but its speed on a whole month is unmeasured.", hours: 3, slug: csv-export,
      summary: "Add a streaming /admin/orders.csv endpoint on the existing order query, and an Export button that passes the current filters.",
      steps: [Extract the filter parsing that the list page uses, Stream rows as UTF-8 CSV with a byte-order mark, Add the Export button beside the filters, Test 40000 orders under a memory limit],
      risks: [A month's export may outlast the 30 s gateway limit, Customer names that start with = could run as formulas],
      needs: [csv-stringify], files: [src/orders/query.ts, src/admin/orders.tsx, src/orders/export.ts], questions: ["Should refunded orders be included?"],
      advice: {outcome: Backlog, reason: "Useful and well described, but a month of orders needs measuring first.", labels: [accepted]}}
  - n: 85
    title: Checkout hangs on Safari after the address step
    by: ana
    age: 31
    labels: [bug, checkout]
    quirk: QUESTION
    body: |
      Some Safari customers see the spinner forever after pressing *Continue*. Nothing reaches the server.

      ```
      TypeError: undefined is not a function (near '...parts.at...')
          at normalisePostcode (address.ts:41)
      ```
    comments:
      - [jonas, "I cannot reproduce it on the current Safari."]
    plan: {confidence: low, why: The trace points at old browsers but nobody has reproduced it., hours: 2, slug: safari-address,
      summary: "normalisePostcode uses Array.prototype.at, which older Safari lacks, and the step has no error state. Avoid the call and show failures.",
      steps: [Replace the call in normalisePostcode, Show an error instead of the spinner when validation throws, Add the oldest supported Safari to the browser list],
      risks: [Other code may use the same method], files: [src/checkout/address.ts, .browserslistrc], questions: ["Which is the oldest Safari that the shop must support?"],
      advice: {outcome: Needs information, reason: Nobody has reproduced it., reply: "Thanks. Which versions of Safari do the affected customers have? The error suggests one older than 15.4."}}
  - n: 84
    title: Upgrade the payment SDK before v2 is switched off
    by: jonas
    age: 50
    labels: [infra, payments, checkout]
    quirk: FAILS
    body: "The provider ends v2 on 31 March. Version 3 renames `charge` to `createIntent` and signs webhooks differently."
    plan: {confidence: medium, why: "The changes are mechanical, but only the provider's sandbox can prove them.", hours: 6, slug: payment-sdk,
      summary: Move to version 3 behind the existing gateway interface and accept both webhook signatures during the changeover.,
      steps: [Upgrade the package and fix the type errors, Map charge to createIntent in the gateway, Accept old and new webhook signatures, Run the sandbox suite],
      risks: [Payments in flight during the release could be reported twice], needs: [Sandbox credentials], files: [src/payments/gateway.ts, src/payments/webhook.ts, package.json],
      failure: "The sandbox suite cannot run: PAYMENT_SANDBOX_KEY is not set here, and I will not open an untested payment change.",
      advice: {outcome: Assign, reason: "It has a deadline, and needs the sandbox credentials that its author holds.", assignee: jonas}}
  - n: 83
    title: "Search finds nothing for \"creme brulee\""
    by: lena
    age: 60
    labels: [bug, search, i18n]
    quirk: CHAT_ONLY
    body: "The product is called *Crème brûlée torch*. Few customers type the accents, so it has had no sales through search since October."
    plan: {confidence: high, why: The index has a folding filter that is simply not switched on., hours: 1.5, slug: fold-accents,
      summary: Fold accents in both the index and the query., steps: [Add a test with accented and plain spellings, Turn on ASCII folding in the analyser, Rebuild the index on deploy],
      risks: [The rebuild takes about four minutes], files: [src/search/index.ts],
      code: false, advice: {outcome: Duplicate, reason: "#61 reports the same missing accent folding.", duplicate_of: 61}}
  - n: 82
    title: "🎁 Gift wrapping option at checkout"
    by: priya
    age: 75
    labels: [feature, checkout, cart]
    body: "Offer wrapping for €2.50 an item, with a message of up to 200 characters. 包装 is also the top request from our Shanghai pilot."
    plan: {confidence: medium, why: The shop side is clear and the warehouse format is not., hours: 8, slug: gift-wrap,
      summary: "Model wrapping as a line option, charge it in the totals and pass the message to the packing slip.",
      steps: [Add the option to cart lines, Include it in totals and tax, Add the checkbox and message field, Print the message on the packing slip],
      risks: [Wrapping is taxed differently from goods in some countries], files: [src/cart/totals.ts, src/checkout/options.tsx], questions: ["Can the warehouse system take a free-text field?"],
      advice: {outcome: Accept, reason: "A clear request, once the warehouse has answered.", labels: [accepted]}}
  - n: 81
    title: Typo in the order confirmation e-mail
    by: sam
    age: 80
    labels: [bug, good first issue]
    body: "It says *\"Your order has been recieved\"*."
    plan: {confidence: high, why: It is one word in one template., hours: 0.25, slug: email-typo, summary: Correct the word and update the snapshot.,
      steps: [Correct the HTML and plain-text templates, Update the snapshot test], files: [templates/order-confirmed.html],
      advice: {outcome: Quick fix, reason: It is one word.}}
  - n: 80
    title: Product page makes 120 database queries
    by: jonas
    age: 100
    labels: [performance]
    body: |
      Each variant loads its own stock and price.

      ```sql
      SELECT * FROM stock WHERE variant_id = ?;  -- 60 times
      SELECT * FROM prices WHERE variant_id = ?; -- 60 times
      ```
      The 95th percentile is 1.8 s for shoes.
    plan: {confidence: high, why: The loop is plain to see and a batch loader already exists., hours: 2, slug: batch-variants,
      summary: Load stock and prices for all variants in two queries., steps: [Add a test that counts the queries, Use the batch loader for stock, Use it for prices],
      risks: [Variants without a price must still be hidden], files: [src/catalog/product.ts],
      advice: {outcome: Execute the plan, reason: The batch loader is there already.}}
  - n: 79
    title: Keyboard focus is lost when the cart drawer closes
    by: noor
    age: 120
    labels: [a11y, cart]
    body: "After <kbd>Esc</kbd>, focus jumps to the top of the page. It should return to the button that opened the drawer."
    plan: {confidence: high, why: The dialog component already does this correctly., hours: 1, slug: drawer-focus,
      summary: Build the drawer on the shared dialog component., steps: [Test where focus lands after closing, Move the drawer onto the dialog component], files: [src/cart/drawer.tsx],
      advice: {outcome: Quick fix, reason: The shared dialog solves it.}}
  - n: 78
    title: Password reset links never expire
    by: ana
    age: 140
    labels: [bug, security]
    body: "> [!WARNING]\n> A link from last June still works.\n\nLinks should last one hour and work once."
    plan: {confidence: high, why: The expiry is stored but never compared., hours: 1.5, slug: expire-reset-links,
      summary: Check the expiry and delete the token when it is used., steps: [Test an expired and a reused link, Compare the expiry, Delete the token in the same transaction],
      risks: [Links sent before the release stop working], files: [src/account/reset.ts],
      advice: {outcome: Urgent bug, reason: Anybody with an old e-mail can take over an account., assignee: ana}}
  - n: 77
    title: Rewrite the storefront in a new framework
    by: felix
    age: 170
    labels: [question]
    body: "I read that it is much faster. Any thoughts?"
    comments:
      - [mira, "Faster at what? The slow pages are slow in the database, see #80."]
    plan: {confidence: low, why: There is no stated problem to solve., hours: 320, slug: rewrite, summary: A rewrite touches every page. Measure first.,
      steps: [Measure the five busiest pages, Port one page as a trial], risks: [Feature work stops for months], files: [src/app.tsx], questions: ["Which pages are too slow, and by how much?"],
      code: false, advice: {outcome: Support, reason: "It asks for opinions, and names nothing to change.", reply: "The slow pages spend their time in the database, which a new framework would not change. #80 deals with the worst of them."}}
  - n: 76
    title: Nightly stock import times out
    by: tomek
    age: 190
    labels: [bug, infra, performance]
    quirk: SILENT_ONCE
    body: "The supplier's file grew to 300 MB. The job is killed after 15 minutes, and the shop sells what it does not have."
    plan: {confidence: medium, why: Batching should be enough but there is no sample of the large file., hours: 4, slug: stream-import,
      summary: Stream the file and write in batches of a thousand., steps: [Parse as a stream, Upsert in batches, Alert when the job fails],
      risks: [A half-finished import leaves mixed stock levels], files: [src/stock/import.ts],
      advice: {outcome: Urgent bug, reason: The shop sells stock that it does not have., assignee: tomek}}
  - n: 75
    title: Document how to run the shop locally
    by: sam
    age: 220
    labels: [docs, good first issue]
    body: "The README still describes the old database setup. It cost me my first day."
    plan: {confidence: high, why: The compose file shows the real steps., hours: 1, slug: local-setup, summary: Rewrite the setup section from the compose file.,
      steps: [Follow the steps on a clean checkout, Rewrite the section], files: [README.md],
      advice: {outcome: Quick fix, reason: The compose file has the real steps.}}
  - n: 74
    title: Coupon discount disappears from the cart total when quantity is edited
    by: felix
    age: 250
    labels: [bug]
    body: "I applied a coupon, changed the quantity, and the cart total went back to the full price."
    plan: {confidence: high, why: It has the same cause as a newer report., hours: 1, slug: coupon-quantity, summary: Keep discounts when the cart is recalculated.,
      steps: [Carry discounts over in recalculate()], files: [src/cart/totals.ts],
      advice: {outcome: Accept, reason: "It is the first report of this fault, and the plan for #88 fixes it.", labels: [cart, accepted]}}
  - n: 72
    title: It does not work
    by: guest-4471
    age: 280
    labels: []
    body: ""
    plan: {confidence: low, why: The report says nothing about what fails., hours: 1, slug: unknown, summary: Nothing can be planned until the reporter says more.,
      steps: [Ask the reporter], questions: ["What were you trying to do, and on which page?", "Which browser do you use?"],
      code: false, advice: {outcome: Needs information, reason: The report is empty.}}
  - n: 71
    title: Show delivery dates in the customer's time zone
    by: priya
    age: 310
    labels: [bug, i18n, orders]
    body: "Customers in Auckland are promised delivery *yesterday*."
    plan: {confidence: high, why: One formatter is used everywhere., hours: 2, slug: delivery-zone, summary: Treat delivery dates as calendar dates at the destination.,
      steps: [Test addresses on both sides of the date line, Format in the address's zone], files: [src/orders/dates.ts],
      advice: {outcome: Execute the plan, reason: One formatter is at fault.}}
  - n: 70
    title: Rate-limit the login endpoint
    by: ana
    age: 340
    labels: [security, feature]
    quirk: BILLING
    body: "We saw 90,000 attempts from one network on Sunday."
    plan: {confidence: medium, why: The limiter exists but client addresses behind the proxy are uncertain., hours: 3, slug: login-limit,
      summary: Limit attempts by account and by address., steps: [Read the client address from the trusted proxy header, Apply the limiter to login, Answer 429 with Retry-After],
      risks: [Offices that share one address may be locked out], files: [src/account/login.ts],
      advice: {outcome: Assign, reason: The proxy setup has to be checked by somebody who knows it., assignee: ana}}
  - n: 69
    title: Wishlist that can be shared by link
    by: lena
    age: 400
    labels: [feature]
    body: "Customers keep things in the cart to remember them, which distorts our abandonment figures."
    quirk: CAPPED_WITH_DRAFT
    plan: {confidence: medium, why: It is new ground with no design yet., hours: 16, slug: wishlist, summary: Add wishlists with an unguessable public link.,
      steps: [Add the table and API, Add the heart button, Add the shared page], risks: [Shared pages must not show the owner's address],
      files: [src/wishlist/api.ts, src/catalog/product.ts], questions: ["Do guests get a wishlist too?"],
      advice: {outcome: Backlog, reason: It needs a design first., labels: [cart]}}
  - n: 68
    title: Flaky test in checkout.spec
    by: jonas
    age: 450
    labels: [infra]
    body: "It fails about one run in ten with `element is not attached to the DOM`."
    plan: {confidence: medium, why: The race is likely but rare., hours: 1.5, slug: flaky-checkout, summary: Wait for the shipping quote instead of sleeping.,
      steps: [Replace the sleep with a wait on the response, Run the test 200 times], files: [test/checkout.spec.ts],
      advice: {outcome: Platform team, reason: The flaky wait is in the shared browser harness.}}
  - n: 66
    title: Refunds are off by one cent on split payments
    by: mira
    age: 520
    labels: [bug, payments, orders]
    body: "Refunding €10.00 across three cards returns €9.99."
    plan: {confidence: high, why: Each share is rounded on its own., hours: 2, slug: refund-rounding, summary: Give the remainder to the largest shares.,
      steps: [Add a property test that shares sum to the total, Allocate by largest remainder], files: [src/payments/gateway.ts],
      advice: {outcome: Execute the plan, reason: Refunds have to add up.}}
  - n: 65
    title: Product images have no alt text
    by: noor
    age: 600
    labels: [a11y, good first issue]
    body: "Screen readers announce file names such as `IMG_2041_final2.jpg`."
    plan: {confidence: high, why: The product name is at hand in the component., hours: 0.5, slug: alt-text, summary: Use the product and variant name as the default.,
      steps: [Pass the name to the image, Turn on the lint rule], files: [src/catalog/image.tsx],
      advice: {outcome: Quick fix, reason: The name is at hand in the component.}}
  - n: 63
    title: Dark mode for the storefront 🌙
    by: felix
    age: 700
    labels: [feature]
    body: "Shopping at night is blinding."
    plan: {confidence: medium, why: Forty colours are hard-coded., hours: 12, slug: dark-mode, summary: Move colours to variables and add a dark set.,
      steps: [Replace literal colours with variables, Add the dark palette, Check contrast], risks: [Product photos have white backgrounds], files: [src/styles/theme.css],
      advice: {outcome: Defer, reason: It depends on the colour variables that the right-to-left work brings.}}
  - n: 61
    title: Search returns no results when accents are left out
    by: guest-2210
    age: 800
    labels: [search]
    body: "A search for jalapeno finds nothing, although the product exists with accents."
    plan: {confidence: high, why: Accent folding is switched off., hours: 1.5, slug: accents, summary: Fold accents in the index., steps: [Turn on folding], files: [src/search/index.ts],
      advice: {outcome: Execute the plan, reason: Products cannot be found., labels: [bug, i18n]}}
  - n: 60
    title: Let staff edit an address after the order is placed
    by: priya
    age: 950
    labels: [feature, admin, orders]
    body: "Today we cancel and re-create the order, which charges the customer twice for a day."
    plan: {confidence: medium, why: A change of country alters the tax., hours: 5, slug: edit-address, summary: Allow edits within the same country until the label is printed.,
      steps: [Add the guarded update, Record it in the order's history, Add the form], risks: [The warehouse may already have the old address], files: [src/admin/orders.tsx],
      advice: {outcome: Accept, reason: It saves customers a double charge., labels: [accepted]}}
  - n: 58
    title: Sitemap lists discontinued products
    by: lena
    age: 1100
    labels: [bug]
    body: "About 800 of its addresses answer 404."
    plan: {confidence: high, why: The query lacks one condition., hours: 0.5, slug: sitemap, summary: List only published products., steps: [Add the condition and a test], files: [src/catalog/sitemap.ts],
      advice: {outcome: Quick fix, reason: The query lacks one condition.}}
  - n: 55
    title: Accept cryptocurrency
    by: guest-0913
    age: 1400
    labels: [feature, payments]
    body: "🚀🚀🚀"
    plan: {confidence: low, why: Our provider does not offer it., hours: 60, slug: crypto, summary: This needs a second provider and new refund rules.,
      steps: [Choose a provider, Add a second gateway], risks: [Prices move between order and refund], files: [src/payments/gateway.ts], questions: ["Has finance agreed to this?"],
      advice: {outcome: Out of scope, reason: The payment provider does not offer it.}}
  - n: 52
    title: Access logs contain customers' e-mail addresses
    by: ana
    age: 1800
    labels: [security, infra]
    body: "The unsubscribe link carries the address in its query, and we keep access logs for a year."
    plan: {confidence: high, why: Only one link is affected., hours: 2, slug: unsubscribe-token, summary: Put a signed id in the link and mask the old parameter in logs.,
      steps: [Sign the subscriber id, Keep old links working, Mask the parameter], files: [src/account/unsubscribe.ts],
      advice: {outcome: Urgent bug, reason: Personal data is kept for a year., assignee: ana}}
  - n: 47
    title: Right-to-left layout for the Arabic storefront
    by: noor
    age: 2600
    labels: [i18n, a11y, feature, accepted]
    body: "The button reads أضف إلى السلة correctly, but the page around it is still left to right."
    plan: {confidence: medium, why: Most spacing uses left and right., hours: 10, slug: rtl, summary: Use logical CSS properties and set the direction by locale.,
      steps: [Set dir on the page, Convert the spacing, Mirror the arrows], files: [src/styles/theme.css],
      advice: {outcome: Backlog, reason: "It is accepted, and too large for this week.", labels: [accepted]}}
  - n: 41
    title: Remove the unused v1 API
    by: tomek
    age: 4300
    labels: [infra]
    body: "It has had no traffic for ~~three~~ six months."
    plan: {confidence: high, why: Nothing imports it., hours: 1, slug: drop-v1, summary: Delete the routes and answer 410., steps: [Delete the routes and their tests, Answer 410 with a pointer to v2], files: [src/api/v1.ts],
      advice: {outcome: Execute the plan, reason: Nothing has called it for six months.}}
  - n: 33
    title: Invoices break across pages in the middle of a row
    by: mira
    age: 9000
    labels: [bug, orders]
    body: "With more than 22 lines, the PDF cuts a row in half and does not repeat the header."
    plan: {confidence: medium, why: The PDF renderer supports only part of the print CSS., hours: 3, slug: invoice-pages, summary: Keep rows whole and repeat the header.,
      steps: [Add a 60-line invoice to the snapshot tests, Set the break rules], files: [templates/invoice.html],
      advice: {outcome: Decline, reason: "The renderer is being replaced, and cannot repeat headers.", reply: "The present PDF renderer cannot repeat a table's header. We will not work around that, since its replacement can."}}
