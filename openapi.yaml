openapi: 3.1.0
info:
  title: Leafwatch
  version: 2.0.0
  description: >-
    Places at most K cameras on the junctions of a road network, so that the
    taxes of the watched roads add up to as much as possible. Every answer comes
    with a proved upper bound.


    Replies may gain fields, and error codes, warning codes, `stopReason`,
    `foundBy` and `boundBy` may gain values. Every error is
    `application/problem+json`. Every reply carries `X-Request-Id`, which is the
    caller's if it sent one.
  license:
    name: MIT
    identifier: MIT
components:
  securitySchemes:
    apiKey:
      type: http
      scheme: bearer
      description: Needed only where `API_KEYS` is set.
  schemas:
    Junction:
      description: A number from 1 to `n`, or a name.
      type:
        - integer
        - string
    Quota:
      type: object
      properties:
        group:
          type:
            - string
            - integer
        min:
          type: integer
          minimum: 0
        max:
          type: integer
          minimum: 0
      required:
        - group
      additionalProperties: false
      description: The fewest and the most cameras in one group of junctions.
    SolveRequest:
      type: object
      properties:
        timeBudgetMs:
          description: "Time on a worker, set-up included: 1000 unless the service is
            configured otherwise."
          type: integer
          minimum: 1
        effort:
          default: auto
          description: "`auto` returns once more time is very unlikely to help. `full`
            stops early only for a proof."
          type: string
          enum:
            - auto
            - full
        seed:
          description: With `workLimit` and one thread, the same seed gives the same
            answer on any machine.
          type: integer
          minimum: 0
          default: 1
        workLimit:
          description: Stop after this much `solver.work`, which ignores the clock.
          type: integer
          minimum: 1
        existing:
          description: Cameras that stand and are paid for. They count in quotas, but not
            in K or the money.
          type: array
          items:
            $ref: "#/components/schemas/Junction"
        required:
          description: Junctions that must have a camera. They count towards K.
          type: array
          items:
            $ref: "#/components/schemas/Junction"
        forbidden:
          description: Junctions that must not have a camera.
          type: array
          items:
            $ref: "#/components/schemas/Junction"
        start:
          description: The present plan. If it obeys the rules, the answer is never worse.
          type: array
          items:
            $ref: "#/components/schemas/Junction"
        candidates:
          description: Only these, and the required and existing ones, may have a camera.
          type: array
          items:
            $ref: "#/components/schemas/Junction"
        moneyBudget:
          description: The most that the new cameras' costs may add up to. `k` then
            defaults to the number of junctions.
          type: number
          minimum: 0
        quotas:
          description: "The fewest and the most cameras in a group. In a query: North:2:5,
            or North::5."
          type: array
          items:
            $ref: "#/components/schemas/Quota"
        minPerGroup:
          description: The fewest cameras in each group whose quota names none.
          type: integer
          minimum: 0
        maxPerGroup:
          description: The most cameras in each group whose quota names none.
          type: integer
          minimum: 0
        minCameras:
          description: The fewest cameras, counted as K is. With `k` the same, exactly
            that many.
          type: integer
          minimum: 0
        maxRemoved:
          description: At most this many of the cameras in `start` may go, beside those
            whose junction is gone.
          type: integer
          minimum: 0
        apart:
          description: "Pairs of junctions that may not both have a camera, unless both
            are existing. In a query: Mill,Inn."
          type: array
          items:
            minItems: 2
            maxItems: 2
            type: array
            items:
              $ref: "#/components/schemas/Junction"
        minHops:
          description: "Any two cameras are at least this many roads apart, unless both
            are existing: 2 means not adjacent."
          type: integer
          minimum: 0
        minDistance:
          description: Any two cameras are at least this many metres apart on the ground,
            unless both are existing. It needs coordinates.
          type: number
          minimum: 0
        trace:
          description: "Add `solver.trace`: what each method did, or why it was not run."
          type: boolean
        target:
          description: Stop once the profit reaches this.
          type: number
        gap:
          description: "Stop once the gap is at most this: 0.01 is 1%."
          type: number
          minimum: 0
        alternatives:
          description: Add up to this many other plans, each the best that differs enough
            from all before it.
          type: integer
          minimum: 0
          maximum: 20
        minDifference:
          description: "An alternative leaves out at least this many cameras of each
            earlier plan: 1 by default."
          type: integer
          minimum: 1
        sensitivity:
          description: Add what the best plan would lose if each camera were forbidden.
          type: boolean
        explain:
          description: Add what each camera contributes, and what is left unwatched.
          type: boolean
          default: false
        threads:
          description: The most workers to use. Extra ones join only if idle.
          type: integer
          minimum: 1
          maximum: 1024
          default: 1
        maxWaitMs:
          description: The longest wait for a reader and a worker together, after which
            the reply is a 503.
          type: integer
          minimum: 0
          maximum: 3600000
          default: 10000
        k:
          description: The most cameras allowed, unless the query gives it.
          type: integer
          minimum: 0
        format:
          description: The format of the instance. Detected by default.
          type: string
          enum:
            - workbook
            - shapefile
            - geopackage
            - geojson
            - esriJson
            - nodeLink
            - json
            - graphml
            - tntp
            - matrixMarket
            - qubo
            - dimacs
            - matrix
            - table
            - edgeList
            - judge
        objective:
          description: What the profit is. `cover`, the default, is the tax on the watched
            roads, and `cut` the weight of the cut. `qubo` minimises Σ q·xᵢ·xⱼ
            with loops as the linear terms, so the profit is minus the energy.
            `maxQubo` maximises it, and `symmetricQubo` minimises it with each
            pair counted twice. With any but `cover`, `k` defaults to N.
          type: string
          enum:
            - cover
            - cut
            - qubo
            - maxQubo
            - symmetricQubo
        duplicates:
          default: refuse
          description: "For a road listed twice: add up its taxes, or count it once if
            they agree. `twoWay` counts a road and its reverse once if they
            agree to 0.1%, and adds up the rest."
          type: string
          enum:
            - refuse
            - sum
            - once
            - twoWay
        loops:
          default: refuse
          description: For a road from a junction to itself. With `keep`, a camera on that
            junction watches it.
          type: string
          enum:
            - refuse
            - drop
            - keep
        emptyTax:
          default: refuse
          description: "For a road without a tax: count it as 0, or leave it out."
          type: string
          enum:
            - refuse
            - zero
            - drop
        columns:
          description: The fields that hold from, to and the tax, by name or by position
            from 1. One names the tax alone. Two name the ends, and every road
            counts 1.
          minItems: 1
          maxItems: 3
          type: array
          items:
            anyOf:
              - type: string
                maxLength: 1000
              - type: integer
          x-param:
            explode: false
        junctionColumns:
          description: "The fields of the junctions, where they have unusual names:
            id=NodeNo,x=East,y=North,cost=Price."
          minItems: 1
          maxItems: 8
          type: array
          items:
            anyOf:
              - type: string
                maxLength: 1000
              - type: integer
          x-param:
            explode: false
        spelling:
          default: check
          description: For names that look like slips, such as Mill beside mill, 012
            beside 12, or NA. `check` refuses them, `exact` takes every name as
            written, and `loose` makes similar names one.
          type: string
          enum:
            - check
            - exact
            - loose
        sheet:
          description: The sheet of a workbook, by name or by position from 1, where
            several hold roads.
          anyOf:
            - type: string
              maxLength: 1000
            - type: integer
        layer:
          description: The layer of a GeoPackage or a zipped Shapefile, where several hold
            lines.
          type: string
          maxLength: 1000
        joinWithin:
          description: "Ends of a layer's lines that are at most this many metres apart
            are one junction: 0.1 by default."
          type: number
          minimum: 0
        split:
          description: For a line that another meets at an inner vertex, which by default
            is refused. `share` cuts it there and divides its tax by length,
            `repeat` gives each piece the whole tax, and `none` leaves it whole.
          type: string
          enum:
            - refuse
            - share
            - repeat
            - none
        crs:
          description: The system of the coordinates, such as EPSG:32643, or EPSG:4326 for
            degrees.
          type: string
        hiddenRows:
          default: refuse
          description: For rows of a workbook that are hidden, as by a filter.
          type: string
          enum:
            - refuse
            - keep
            - drop
        charset:
          description: The encoding of text without a byte-order mark. By default, that of
            the Content-Type, or else UTF-8.
          type: string
          maxLength: 40
        delimiter:
          description: What separates the cells of a table. Detected by default.
          type: string
          enum:
            - comma
            - semicolon
            - tab
            - pipe
            - space
        decimal:
          description: The decimal mark of the taxes. Detected by default.
          type: string
          enum:
            - point
            - comma
        header:
          description: Whether a table has a header row. Detected by default.
          type: boolean
        n:
          description: Junctions are 1 to `n`. Without it they are names.
          type: integer
          minimum: 0
        m:
          description: The number of roads listed, as a check.
          type: integer
          minimum: 0
        roads:
          type: array
          items:
            $ref: "#/components/schemas/Road"
        junctions:
          type: array
          items:
            $ref: "#/components/schemas/JunctionEntry"
        streets:
          description: For each road, its name, and its points from its first junction to
            its second unless it is straight.
          type: array
          items:
            type: object
            properties:
              name:
                type: string
              shape:
                type: array
                items:
                  minItems: 2
                  maxItems: 2
                  type: array
                  items:
                    type: number
      required:
        - roads
      additionalProperties: false
      description: An instance, with any options beside `roads`. Those in the query win.
      example:
        n: 4
        k: 1
        roads:
          - - 1
            - 2
            - 10
          - - 2
            - 3
            - 20
          - - 3
            - 4
            - 30
          - - 4
            - 1
            - 30
    Road:
      anyOf:
        - minItems: 3
          maxItems: 3
          type: array
          items:
            type:
              - number
              - string
          description: "`[u, v, c]`: two junctions and a tax."
        - type: object
          properties:
            u:
              $ref: "#/components/schemas/Junction"
            v:
              $ref: "#/components/schemas/Junction"
            c:
              description: "The tax change: exact to six decimal places at least."
              type:
                - number
                - string
          required:
            - u
            - v
            - c
    JunctionEntry:
      type: object
      properties:
        id:
          $ref: "#/components/schemas/Junction"
        x:
          description: Longitude, or any other first coordinate.
          type: number
        y:
          type: number
        cost:
          description: What a camera here costs. It does not count against the profit.
          type:
            - number
            - string
        value:
          description: Earned, or lost, by a camera here. It is part of the profit.
          type:
            - number
            - string
        group:
          type:
            - string
            - integer
        label:
          description: What people call it, beside its id.
          type: string
        rule:
          type: string
          enum:
            - required
            - forbidden
            - existing
      required:
        - id
    SolveReply:
      type: object
      properties:
        cameras:
          type: array
          items:
            $ref: "#/components/schemas/Junction"
          description: In rising order. Named junctions come in order of first appearance.
        labels:
          description: For each camera its label, such as the streets that meet there.
            Present where junctions have any.
          type: array
          items:
            type:
              - string
              - "null"
        score:
          $ref: "#/components/schemas/Score"
        normalization:
          $ref: "#/components/schemas/Normalization"
        status:
          type: string
          enum:
            - optimal
            - feasible
          description: "`optimal` only when the bound equals the profit."
        upperBound:
          type: number
          description: No legal camera set earns more. Always proved.
        gap:
          type: number
          description: (upperBound − profit) / max(the unit of the taxes, |profit|).
        stopReason:
          type: string
          description: "`proved`, `converged`, `timeBudget`, `workLimit`, `target`, `gap`,
            `cancelled` or `shutdown`. It may gain values."
        timing:
          type: object
          properties:
            readMs:
              type: number
              description: Decoding and validating the instance.
            queuedMs:
              type: number
              description: Waiting for a reader and a worker.
            solveMs:
              type: number
              description: On the worker, set-up included.
            replyMs:
              description: "After `solveMs`: the recount, and `explain`. A result that was
                stored in format 1 has none."
              type: number
            bestFoundMs:
              type: number
              description: When, within solveMs, the set was found.
          required:
            - readMs
            - queuedMs
            - solveMs
            - bestFoundMs
        solver:
          type: object
          properties:
            version:
              type: string
            seed:
              type: integer
            threads:
              type: integer
              description: How many ran.
            work:
              type: number
              description: A count of the work done that does not depend on the clock.
            trace:
              $ref: "#/components/schemas/Trace"
            foundBy:
              type: string
              description: The method that found the set. It may gain values.
            boundBy:
              type: string
              description: The method that proved the bound. It may gain values.
          required:
            - version
            - seed
            - threads
            - work
            - foundBy
            - boundBy
        existing:
          description: The cameras that stood already, if any.
          type: array
          items:
            $ref: "#/components/schemas/Junction"
        coverage:
          $ref: "#/components/schemas/Coverage"
        totals:
          $ref: "#/components/schemas/Totals"
        changes:
          $ref: "#/components/schemas/Changes"
        alternatives:
          type: array
          items:
            $ref: "#/components/schemas/Alternative"
        sensitivity:
          description: For each camera that is neither required nor existing.
          type: array
          items:
            $ref: "#/components/schemas/Sensitivity"
        explanation:
          $ref: "#/components/schemas/Explanation"
        instance:
          $ref: "#/components/schemas/InstanceSummary"
        reading:
          description: For any file but judge text and a plain JSON instance.
          $ref: "#/components/schemas/Reading"
        warnings:
          type: array
          items:
            $ref: "#/components/schemas/Warning"
      required:
        - cameras
        - score
        - normalization
        - status
        - upperBound
        - gap
        - stopReason
        - timing
        - solver
        - instance
        - warnings
      description: The best camera set found, and how good it is. It may gain fields.
    Score:
      type: object
      properties:
        profit:
          type: number
          description: The taxes on the watched roads and the cameras' values, recounted
            from the instance.
        absolute:
          type: number
          description: max(0, profit).
        final:
          type: number
          description: absolute / denominator, or 0 where the denominator is 0.
      required:
        - profit
        - absolute
        - final
    Normalization:
      type: object
      properties:
        averageDegree:
          type: number
          description: 2M / N.
        k:
          type: integer
          description: The allowance, not the number placed.
        averageTax:
          type: number
          description: The sum of all taxes / M.
        taxFactor:
          type: number
          description: max(1, averageTax).
        denominator:
          type: number
          description: averageDegree × k × taxFactor.
      required:
        - averageDegree
        - k
        - averageTax
        - taxFactor
        - denominator
    Trace:
      type: object
      properties:
        presolved:
          type: object
          properties:
            n:
              type: integer
              description: Junctions.
            m:
              type: integer
              description: Roads.
            k:
              type: integer
              description: Cameras left to place.
          required:
            - n
            - m
            - k
          description: What presolve left undecided.
        cores:
          type: array
          items:
            type: object
            properties:
              n:
                type: integer
                description: Junctions.
              m:
                type: integer
                description: Roads.
              k:
                type: integer
                description: Cameras left to place.
            required:
              - n
              - m
              - k
          description: What was left each time that the bounds had decided many junctions.
        methods:
          type: array
          items:
            type: object
            properties:
              name:
                type: string
              kind:
                type: string
                description: "`search` finds sets, `bound` lowers the bound, and `exact` can
                  finish a proof."
              runs:
                type: integer
                description: A proof starts again on each core, and every method at each point
                  of a curve.
              work:
                type: number
                description: Its part of `solver.work`.
              profitGained:
                type: number
              boundLowered:
                type: number
              whyNot:
                description: Why it was not run, if `runs` is 0.
                type: string
            required:
              - name
              - kind
              - runs
              - work
              - profitGained
              - boundLowered
      required:
        - presolved
        - cores
        - methods
      description: Where the work went, with `trace=true`. Methods may come and go.
    Coverage:
      type: object
      properties:
        share:
          type: number
          description: profit / total.
        total:
          type: number
          description: The sum of the positive taxes and values.
        added:
          description: "With `existing`: what the new cameras add to what those earn alone."
          type: object
          properties:
            profit:
              type: number
            share:
              type: number
          required:
            - profit
            - share
      required:
        - share
        - total
      description: Present for the objective `cover`, where anything can be earned.
    Totals:
      type: object
      properties:
        cost:
          description: The costs of the cameras that are not existing, if each has one.
          type: number
        groups:
          type: array
          items:
            type: object
            properties:
              group:
                type:
                  - string
                  - integer
              cameras:
                type: integer
            required:
              - group
              - cameras
      required:
        - groups
      description: What a set uses. Present where junctions have costs or groups.
    Changes:
      type: object
      properties:
        kept:
          type: array
          items:
            $ref: "#/components/schemas/Junction"
        added:
          type: array
          items:
            $ref: "#/components/schemas/Junction"
        removed:
          type: array
          items:
            $ref: "#/components/schemas/Junction"
          description: Those whose junction is gone from the network come last.
        gain:
          type: number
          description: The profit, less that of `start` with the existing cameras.
      required:
        - kept
        - added
        - removed
        - gain
      description: Against the present plan. Present with the option `start`.
    Alternative:
      type: object
      properties:
        cameras:
          type: array
          items:
            $ref: "#/components/schemas/Junction"
        profit:
          type: number
        upperBound:
          type: number
          description: No legal set that differs enough from the earlier plans earns more.
        status:
          type: string
          enum:
            - optimal
            - feasible
        totals:
          $ref: "#/components/schemas/Totals"
      required:
        - cameras
        - profit
        - upperBound
        - status
    Sensitivity:
      type: object
      properties:
        junction:
          $ref: "#/components/schemas/Junction"
        lossAtLeast:
          type: number
        lossAtMost:
          description: Null where no plan without this camera is known.
          type:
            - number
            - "null"
        isNeeded:
          description: True where it is proved that the rules cannot be met without it.
          type: boolean
      required:
        - junction
        - lossAtLeast
        - lossAtMost
      description: What the best plan loses if this junction is forbidden lies between
        the two.
    Explanation:
      type: object
      properties:
        cameras:
          type: array
          items:
            type: object
            properties:
              junction:
                $ref: "#/components/schemas/Junction"
              roads:
                type: integer
                description: How many roads it watches.
              lossIfRemoved:
                type: number
                description: Its value, and the taxes of the roads that no other camera watches.
                  These do not add up to the profit.
            required:
              - junction
              - roads
              - lossIfRemoved
        values:
          description: The sum of the cameras' values, where junctions have them.
          type: number
        watched:
          $ref: "#/components/schemas/RoadTotals"
        unwatched:
          $ref: "#/components/schemas/RoadTotals"
        bestUnwatched:
          type: array
          items:
            type: object
            properties:
              u:
                $ref: "#/components/schemas/Junction"
              v:
                $ref: "#/components/schemas/Junction"
              c:
                type: number
            required:
              - u
              - v
              - c
          description: Up to ten unwatched roads with a positive tax, the highest first.
      required:
        - cameras
        - watched
        - unwatched
        - bestUnwatched
      description: Present with the option `explain`.
    RoadTotals:
      type: object
      properties:
        roads:
          type: integer
        total:
          type: number
          description: gains + losses.
        gains:
          type: number
          description: The sum of the positive taxes.
        losses:
          type: number
          description: The sum of the negative taxes.
      required:
        - roads
        - total
        - gains
        - losses
    InstanceSummary:
      type: object
      properties:
        n:
          type: integer
        m:
          type: integer
          description: After repeated roads are merged.
        k:
          type: integer
        objective:
          type: string
          description: As the option, or as the format implies it. Absent for `cover`. It
            may gain values.
        withinContestLimits:
          type: boolean
          description: Whether it meets the constraints of the contest, connectivity
            included.
      required:
        - n
        - m
        - k
        - withinContestLimits
    Reading:
      type: object
      properties:
        format:
          type: string
          description: A value of the option `format`. It may gain values.
        sheet:
          type: string
        layer:
          type: string
        delimiter:
          type: string
        decimal:
          description: "`point` or `comma`, where the amounts have a decimal mark."
          type: string
        fields:
          type: array
          items:
            $ref: "#/components/schemas/Field"
        unread:
          description: The fields, sheets and layers that played no part.
          type: array
          items:
            type: string
        columns:
          description: The fields that gave from, to and the tax, as the option `columns`
            would name them.
          type: array
          items:
            type:
              - string
              - integer
        crs:
          description: The system of the coordinates in the reply, where it is known.
          type: string
        metresPerUnit:
          description: "In a conversion: the metres in one unit of x and of y, in the
            middle of the network."
          minItems: 2
          maxItems: 2
          type: array
          items:
            type: number
        junctions:
          description: How the list of junctions was read.
          type: object
          properties:
            format:
              type: string
              description: A value of the option `format`. It may gain values.
            sheet:
              type: string
            layer:
              type: string
            delimiter:
              type: string
            decimal:
              description: "`point` or `comma`, where the amounts have a decimal mark."
              type: string
            fields:
              type: array
              items:
                $ref: "#/components/schemas/Field"
            unread:
              description: The fields, sheets and layers that played no part.
              type: array
              items:
                type: string
            columns:
              type: object
              propertyNames:
                type: string
              additionalProperties:
                type:
                  - string
                  - integer
              description: By role, such as `id`.
        options:
          description: "In a conversion: the options of a solve that stood in a JSON body."
          type: object
          propertyNames:
            type: string
          additionalProperties: {}
      required:
        - format
      description: How the file was read.
    Field:
      type: object
      properties:
        name:
          type: string
          description: Its header or key. A column without a header goes by its position
            from 1.
        position:
          description: From 1, for a column. The option `columns` takes it too.
          type: integer
        firstCells:
          type: array
          items:
            type:
              - string
              - number
          description: What it holds in the first three rows. A missing value is an empty
            string.
        examples:
          type: array
          items:
            type:
              - string
              - number
          description: Up to three of its first values.
        isNumeric:
          type: boolean
          description: Whether its first values are all amounts.
        emptyCount:
          type: integer
          description: In how many rows of the file it has no value.
      required:
        - name
        - firstCells
        - examples
        - isNumeric
        - emptyCount
      description: A column, key, property or attribute of a file.
    Warning:
      type: object
      properties:
        code:
          type: string
          description: Such as `skipped_line` or `dropped_loops`. It may gain values.
        message:
          type: string
      required:
        - code
        - message
    Problem:
      type: object
      properties:
        type:
          type: string
          description: The code as a URI.
        title:
          type: string
        status:
          type: integer
        code:
          type: string
          description: "Stable, but may gain values: `invalid_instance` (400),
            `invalid_option` (400), `invalid_answer` (400), `bad_request` (400),
            `unauthorized` (401), `forbidden` (403), `not_found` (404),
            `method_not_allowed` (405), `not_acceptable` (406),
            `request_timeout` (408), `conflict` (409), `too_large` (413),
            `unsupported_media_type` (415), `infeasible` (422), `no_plan_found`
            (422), `rate_limited` (429), `worker_failed` (500), `internal`
            (500), `queue_full` (503), `queue_timeout` (503), `shutting_down`
            (503), `store_unavailable` (503)."
        detail:
          type: string
          description: The cause and the fix.
        errors:
          description: The first faults in the input, each with its place.
          maxItems: 20
          type: array
          items:
            type: object
            properties:
              message:
                type: string
              line:
                description: The line of the file, counted from 1.
                type: integer
                minimum: 1
              path:
                description: A JSON Pointer, such as `/roads/4/2`.
                type: string
              suggestions:
                description: The readings that the file supports, in no order of merit. Each is
                  a part of a query, such as `loops=drop&duplicates=sum`.
                type: array
                items:
                  type: string
              fields:
                description: In a refusal about columns, those to choose from.
                type: array
                items:
                  $ref: "#/components/schemas/Field"
              file:
                description: Present if the fault is in the file of junctions.
                type: string
                const: junctions
            required:
              - message
      required:
        - type
        - title
        - status
        - code
        - detail
      description: An error, as RFC 9457 problem details.
    ScoreRequest:
      type: object
      properties:
        cameras:
          description: The camera set to judge, unless the body or an answer file gives it.
          type: array
          items:
            $ref: "#/components/schemas/Junction"
          x-param:
            examples:
              unset:
                summary: As the JSON body or the answer file says
                value: []
              sample:
                summary: The sample's answer
                value:
                  - 4
        existing:
          description: Cameras that stand and are paid for. They count in quotas, but not
            in K or the money.
          type: array
          items:
            $ref: "#/components/schemas/Junction"
        required:
          description: Junctions that must have a camera. They count towards K.
          type: array
          items:
            $ref: "#/components/schemas/Junction"
        forbidden:
          description: Junctions that must not have a camera.
          type: array
          items:
            $ref: "#/components/schemas/Junction"
        start:
          description: The present plan. If it obeys the rules, the answer is never worse.
          type: array
          items:
            $ref: "#/components/schemas/Junction"
        candidates:
          description: Only these, and the required and existing ones, may have a camera.
          type: array
          items:
            $ref: "#/components/schemas/Junction"
        moneyBudget:
          description: The most that the new cameras' costs may add up to. `k` then
            defaults to the number of junctions.
          type: number
          minimum: 0
        quotas:
          description: "The fewest and the most cameras in a group. In a query: North:2:5,
            or North::5."
          type: array
          items:
            $ref: "#/components/schemas/Quota"
        minPerGroup:
          description: The fewest cameras in each group whose quota names none.
          type: integer
          minimum: 0
        maxPerGroup:
          description: The most cameras in each group whose quota names none.
          type: integer
          minimum: 0
        minCameras:
          description: The fewest cameras, counted as K is. With `k` the same, exactly
            that many.
          type: integer
          minimum: 0
        maxRemoved:
          description: At most this many of the cameras in `start` may go, beside those
            whose junction is gone.
          type: integer
          minimum: 0
        apart:
          description: "Pairs of junctions that may not both have a camera, unless both
            are existing. In a query: Mill,Inn."
          type: array
          items:
            minItems: 2
            maxItems: 2
            type: array
            items:
              $ref: "#/components/schemas/Junction"
        minHops:
          description: "Any two cameras are at least this many roads apart, unless both
            are existing: 2 means not adjacent."
          type: integer
          minimum: 0
        minDistance:
          description: Any two cameras are at least this many metres apart on the ground,
            unless both are existing. It needs coordinates.
          type: number
          minimum: 0
        explain:
          description: Add what each camera contributes, and what is left unwatched.
          type: boolean
          default: false
        maxWaitMs:
          description: The longest wait for a reader and a worker together, after which
            the reply is a 503.
          type: integer
          minimum: 0
          maximum: 3600000
          default: 10000
        k:
          description: The most cameras allowed, unless the query gives it.
          type: integer
          minimum: 0
        format:
          description: The format of the instance. Detected by default.
          type: string
          enum:
            - workbook
            - shapefile
            - geopackage
            - geojson
            - esriJson
            - nodeLink
            - json
            - graphml
            - tntp
            - matrixMarket
            - qubo
            - dimacs
            - matrix
            - table
            - edgeList
            - judge
        objective:
          description: What the profit is. `cover`, the default, is the tax on the watched
            roads, and `cut` the weight of the cut. `qubo` minimises Σ q·xᵢ·xⱼ
            with loops as the linear terms, so the profit is minus the energy.
            `maxQubo` maximises it, and `symmetricQubo` minimises it with each
            pair counted twice. With any but `cover`, `k` defaults to N.
          type: string
          enum:
            - cover
            - cut
            - qubo
            - maxQubo
            - symmetricQubo
        duplicates:
          default: refuse
          description: "For a road listed twice: add up its taxes, or count it once if
            they agree. `twoWay` counts a road and its reverse once if they
            agree to 0.1%, and adds up the rest."
          type: string
          enum:
            - refuse
            - sum
            - once
            - twoWay
        loops:
          default: refuse
          description: For a road from a junction to itself. With `keep`, a camera on that
            junction watches it.
          type: string
          enum:
            - refuse
            - drop
            - keep
        emptyTax:
          default: refuse
          description: "For a road without a tax: count it as 0, or leave it out."
          type: string
          enum:
            - refuse
            - zero
            - drop
        columns:
          description: The fields that hold from, to and the tax, by name or by position
            from 1. One names the tax alone. Two name the ends, and every road
            counts 1.
          minItems: 1
          maxItems: 3
          type: array
          items:
            anyOf:
              - type: string
                maxLength: 1000
              - type: integer
          x-param:
            explode: false
        junctionColumns:
          description: "The fields of the junctions, where they have unusual names:
            id=NodeNo,x=East,y=North,cost=Price."
          minItems: 1
          maxItems: 8
          type: array
          items:
            anyOf:
              - type: string
                maxLength: 1000
              - type: integer
          x-param:
            explode: false
        spelling:
          default: check
          description: For names that look like slips, such as Mill beside mill, 012
            beside 12, or NA. `check` refuses them, `exact` takes every name as
            written, and `loose` makes similar names one.
          type: string
          enum:
            - check
            - exact
            - loose
        sheet:
          description: The sheet of a workbook, by name or by position from 1, where
            several hold roads.
          anyOf:
            - type: string
              maxLength: 1000
            - type: integer
        layer:
          description: The layer of a GeoPackage or a zipped Shapefile, where several hold
            lines.
          type: string
          maxLength: 1000
        joinWithin:
          description: "Ends of a layer's lines that are at most this many metres apart
            are one junction: 0.1 by default."
          type: number
          minimum: 0
        split:
          description: For a line that another meets at an inner vertex, which by default
            is refused. `share` cuts it there and divides its tax by length,
            `repeat` gives each piece the whole tax, and `none` leaves it whole.
          type: string
          enum:
            - refuse
            - share
            - repeat
            - none
        crs:
          description: The system of the coordinates, such as EPSG:32643, or EPSG:4326 for
            degrees.
          type: string
        hiddenRows:
          default: refuse
          description: For rows of a workbook that are hidden, as by a filter.
          type: string
          enum:
            - refuse
            - keep
            - drop
        charset:
          description: The encoding of text without a byte-order mark. By default, that of
            the Content-Type, or else UTF-8.
          type: string
          maxLength: 40
        delimiter:
          description: What separates the cells of a table. Detected by default.
          type: string
          enum:
            - comma
            - semicolon
            - tab
            - pipe
            - space
        decimal:
          description: The decimal mark of the taxes. Detected by default.
          type: string
          enum:
            - point
            - comma
        header:
          description: Whether a table has a header row. Detected by default.
          type: boolean
        n:
          description: Junctions are 1 to `n`. Without it they are names.
          type: integer
          minimum: 0
        m:
          description: The number of roads listed, as a check.
          type: integer
          minimum: 0
        roads:
          type: array
          items:
            $ref: "#/components/schemas/Road"
        junctions:
          type: array
          items:
            $ref: "#/components/schemas/JunctionEntry"
        streets:
          description: For each road, its name, and its points from its first junction to
            its second unless it is straight.
          type: array
          items:
            type: object
            properties:
              name:
                type: string
              shape:
                type: array
                items:
                  minItems: 2
                  maxItems: 2
                  type: array
                  items:
                    type: number
      required:
        - roads
      additionalProperties: false
      description: An instance, with any options beside `roads`. Those in the query win.
      example:
        n: 4
        k: 1
        roads:
          - - 1
            - 2
            - 10
          - - 2
            - 3
            - 20
          - - 3
            - 4
            - 30
          - - 4
            - 1
            - 30
        cameras:
          - 4
    ScoreReply:
      type: object
      properties:
        verdict:
          type: string
          enum:
            - accepted
            - wrong_answer
        reason:
          description: Why the answer is wrong. Its score is then 0.
          type: string
        score:
          $ref: "#/components/schemas/Score"
        normalization:
          $ref: "#/components/schemas/Normalization"
        existing:
          description: The cameras that stood already, if any.
          type: array
          items:
            $ref: "#/components/schemas/Junction"
        coverage:
          $ref: "#/components/schemas/Coverage"
        totals:
          $ref: "#/components/schemas/Totals"
        changes:
          $ref: "#/components/schemas/Changes"
        explanation:
          $ref: "#/components/schemas/Explanation"
        instance:
          $ref: "#/components/schemas/InstanceSummary"
        reading:
          description: For any file but judge text and a plain JSON instance.
          $ref: "#/components/schemas/Reading"
        warnings:
          type: array
          items:
            $ref: "#/components/schemas/Warning"
      required:
        - verdict
        - score
        - normalization
        - instance
        - warnings
      description: The verdict of the judge. It may gain fields.
    CurveRequest:
      type: object
      properties:
        over:
          description: "What the curve varies: K, which is the default, or the money up to
            `moneyBudget`."
          type: string
          enum:
            - k
            - money
        step:
          description: The distance between points. By default, the smallest that gives at
            most 100 values of K, or the smallest round sum that gives at most
            20 budgets.
          type: number
          minimum: 0
        share:
          description: "Add `fewest`: the first point that reaches this share of the
            profit of the last. Without `step`, the curve gains up to two points
            that make it exact."
          type: number
          minimum: 0
          maximum: 1
        timeBudgetMs:
          description: "Time on a worker, set-up included: 1000 unless the service is
            configured otherwise."
          type: integer
          minimum: 1
        effort:
          default: auto
          description: "`auto` returns once more time is very unlikely to help. `full`
            stops early only for a proof."
          type: string
          enum:
            - auto
            - full
        seed:
          description: With `workLimit` and one thread, the same seed gives the same
            answer on any machine.
          type: integer
          minimum: 0
          default: 1
        workLimit:
          description: Stop after this much `solver.work`, which ignores the clock.
          type: integer
          minimum: 1
        existing:
          description: Cameras that stand and are paid for. They count in quotas, but not
            in K or the money.
          type: array
          items:
            $ref: "#/components/schemas/Junction"
        required:
          description: Junctions that must have a camera. They count towards K.
          type: array
          items:
            $ref: "#/components/schemas/Junction"
        forbidden:
          description: Junctions that must not have a camera.
          type: array
          items:
            $ref: "#/components/schemas/Junction"
        start:
          description: The present plan. If it obeys the rules, the answer is never worse.
          type: array
          items:
            $ref: "#/components/schemas/Junction"
        candidates:
          description: Only these, and the required and existing ones, may have a camera.
          type: array
          items:
            $ref: "#/components/schemas/Junction"
        moneyBudget:
          description: The most that the new cameras' costs may add up to. `k` then
            defaults to the number of junctions.
          type: number
          minimum: 0
        quotas:
          description: "The fewest and the most cameras in a group. In a query: North:2:5,
            or North::5."
          type: array
          items:
            $ref: "#/components/schemas/Quota"
        minPerGroup:
          description: The fewest cameras in each group whose quota names none.
          type: integer
          minimum: 0
        maxPerGroup:
          description: The most cameras in each group whose quota names none.
          type: integer
          minimum: 0
        minCameras:
          description: The fewest cameras, counted as K is. With `k` the same, exactly
            that many.
          type: integer
          minimum: 0
        maxRemoved:
          description: At most this many of the cameras in `start` may go, beside those
            whose junction is gone.
          type: integer
          minimum: 0
        apart:
          description: "Pairs of junctions that may not both have a camera, unless both
            are existing. In a query: Mill,Inn."
          type: array
          items:
            minItems: 2
            maxItems: 2
            type: array
            items:
              $ref: "#/components/schemas/Junction"
        minHops:
          description: "Any two cameras are at least this many roads apart, unless both
            are existing: 2 means not adjacent."
          type: integer
          minimum: 0
        minDistance:
          description: Any two cameras are at least this many metres apart on the ground,
            unless both are existing. It needs coordinates.
          type: number
          minimum: 0
        trace:
          description: "Add `solver.trace`: what each method did, or why it was not run."
          type: boolean
        maxWaitMs:
          description: The longest wait for a reader and a worker together, after which
            the reply is a 503.
          type: integer
          minimum: 0
          maximum: 3600000
          default: 10000
        k:
          description: The most cameras allowed, unless the query gives it.
          type: integer
          minimum: 0
        format:
          description: The format of the instance. Detected by default.
          type: string
          enum:
            - workbook
            - shapefile
            - geopackage
            - geojson
            - esriJson
            - nodeLink
            - json
            - graphml
            - tntp
            - matrixMarket
            - qubo
            - dimacs
            - matrix
            - table
            - edgeList
            - judge
        objective:
          description: What the profit is. `cover`, the default, is the tax on the watched
            roads, and `cut` the weight of the cut. `qubo` minimises Σ q·xᵢ·xⱼ
            with loops as the linear terms, so the profit is minus the energy.
            `maxQubo` maximises it, and `symmetricQubo` minimises it with each
            pair counted twice. With any but `cover`, `k` defaults to N.
          type: string
          enum:
            - cover
            - cut
            - qubo
            - maxQubo
            - symmetricQubo
        duplicates:
          default: refuse
          description: "For a road listed twice: add up its taxes, or count it once if
            they agree. `twoWay` counts a road and its reverse once if they
            agree to 0.1%, and adds up the rest."
          type: string
          enum:
            - refuse
            - sum
            - once
            - twoWay
        loops:
          default: refuse
          description: For a road from a junction to itself. With `keep`, a camera on that
            junction watches it.
          type: string
          enum:
            - refuse
            - drop
            - keep
        emptyTax:
          default: refuse
          description: "For a road without a tax: count it as 0, or leave it out."
          type: string
          enum:
            - refuse
            - zero
            - drop
        columns:
          description: The fields that hold from, to and the tax, by name or by position
            from 1. One names the tax alone. Two name the ends, and every road
            counts 1.
          minItems: 1
          maxItems: 3
          type: array
          items:
            anyOf:
              - type: string
                maxLength: 1000
              - type: integer
          x-param:
            explode: false
        junctionColumns:
          description: "The fields of the junctions, where they have unusual names:
            id=NodeNo,x=East,y=North,cost=Price."
          minItems: 1
          maxItems: 8
          type: array
          items:
            anyOf:
              - type: string
                maxLength: 1000
              - type: integer
          x-param:
            explode: false
        spelling:
          default: check
          description: For names that look like slips, such as Mill beside mill, 012
            beside 12, or NA. `check` refuses them, `exact` takes every name as
            written, and `loose` makes similar names one.
          type: string
          enum:
            - check
            - exact
            - loose
        sheet:
          description: The sheet of a workbook, by name or by position from 1, where
            several hold roads.
          anyOf:
            - type: string
              maxLength: 1000
            - type: integer
        layer:
          description: The layer of a GeoPackage or a zipped Shapefile, where several hold
            lines.
          type: string
          maxLength: 1000
        joinWithin:
          description: "Ends of a layer's lines that are at most this many metres apart
            are one junction: 0.1 by default."
          type: number
          minimum: 0
        split:
          description: For a line that another meets at an inner vertex, which by default
            is refused. `share` cuts it there and divides its tax by length,
            `repeat` gives each piece the whole tax, and `none` leaves it whole.
          type: string
          enum:
            - refuse
            - share
            - repeat
            - none
        crs:
          description: The system of the coordinates, such as EPSG:32643, or EPSG:4326 for
            degrees.
          type: string
        hiddenRows:
          default: refuse
          description: For rows of a workbook that are hidden, as by a filter.
          type: string
          enum:
            - refuse
            - keep
            - drop
        charset:
          description: The encoding of text without a byte-order mark. By default, that of
            the Content-Type, or else UTF-8.
          type: string
          maxLength: 40
        delimiter:
          description: What separates the cells of a table. Detected by default.
          type: string
          enum:
            - comma
            - semicolon
            - tab
            - pipe
            - space
        decimal:
          description: The decimal mark of the taxes. Detected by default.
          type: string
          enum:
            - point
            - comma
        header:
          description: Whether a table has a header row. Detected by default.
          type: boolean
        n:
          description: Junctions are 1 to `n`. Without it they are names.
          type: integer
          minimum: 0
        m:
          description: The number of roads listed, as a check.
          type: integer
          minimum: 0
        roads:
          type: array
          items:
            $ref: "#/components/schemas/Road"
        junctions:
          type: array
          items:
            $ref: "#/components/schemas/JunctionEntry"
        streets:
          description: For each road, its name, and its points from its first junction to
            its second unless it is straight.
          type: array
          items:
            type: object
            properties:
              name:
                type: string
              shape:
                type: array
                items:
                  minItems: 2
                  maxItems: 2
                  type: array
                  items:
                    type: number
      required:
        - roads
      additionalProperties: false
      description: An instance, with any options beside `roads`. Those in the query win.
      example:
        n: 4
        k: 1
        roads:
          - - 1
            - 2
            - 10
          - - 2
            - 3
            - 20
          - - 3
            - 4
            - 30
          - - 4
            - 1
            - 30
    CurveReply:
      type: object
      properties:
        points:
          type: array
          items:
            $ref: "#/components/schemas/CurvePoint"
          description: At step, 2·step, … and at `k` or `moneyBudget` itself. Profit never
            falls. Under rules, a point for which no legal set is known is left
            out.
        fewest:
          description: The first point that reaches `share` of the last profit.
          $ref: "#/components/schemas/CurvePoint"
        existing:
          description: The cameras that stood already, if any.
          type: array
          items:
            $ref: "#/components/schemas/Junction"
        stopReason:
          type: string
          description: "`proved`, `converged`, `timeBudget`, `workLimit`, `target`, `gap`,
            `cancelled` or `shutdown`. It may gain values."
        timing:
          type: object
          properties:
            readMs:
              type: number
              description: Decoding and validating the instance.
            queuedMs:
              type: number
              description: Waiting for a reader and a worker.
            solveMs:
              type: number
              description: On the worker, set-up included.
            replyMs:
              description: "After `solveMs`: the recount, and `explain`. A result that was
                stored in format 1 has none."
              type: number
          required:
            - readMs
            - queuedMs
            - solveMs
        solver:
          type: object
          properties:
            version:
              type: string
            seed:
              type: integer
            threads:
              type: integer
              description: How many ran.
            work:
              type: number
              description: A count of the work done that does not depend on the clock.
            trace:
              $ref: "#/components/schemas/Trace"
          required:
            - version
            - seed
            - threads
            - work
        instance:
          $ref: "#/components/schemas/InstanceSummary"
        reading:
          description: For any file but judge text and a plain JSON instance.
          $ref: "#/components/schemas/Reading"
        warnings:
          type: array
          items:
            $ref: "#/components/schemas/Warning"
      required:
        - points
        - stopReason
        - timing
        - solver
        - instance
        - warnings
      description: Profit and bound against K or the money. It may gain fields.
    CurvePoint:
      type: object
      properties:
        k:
          type: integer
        moneyBudget:
          description: With `over=money`, where `k` is the same at every point.
          type: number
        cost:
          description: "With a `moneyBudget`: what the new cameras cost."
          type: number
        profit:
          type: number
        upperBound:
          type: number
          description: No legal camera set earns more. Always proved.
        cameras:
          type: array
          items:
            $ref: "#/components/schemas/Junction"
          description: In rising order. Named junctions come in order of first appearance.
        coverage:
          $ref: "#/components/schemas/Coverage"
      required:
        - k
        - profit
        - upperBound
        - cameras
    ConvertRequest:
      type: object
      properties:
        existing:
          description: Cameras that stand and are paid for. They count in quotas, but not
            in K or the money.
          type: array
          items:
            $ref: "#/components/schemas/Junction"
        required:
          description: Junctions that must have a camera. They count towards K.
          type: array
          items:
            $ref: "#/components/schemas/Junction"
        forbidden:
          description: Junctions that must not have a camera.
          type: array
          items:
            $ref: "#/components/schemas/Junction"
        start:
          description: The present plan. If it obeys the rules, the answer is never worse.
          type: array
          items:
            $ref: "#/components/schemas/Junction"
        candidates:
          description: Only these, and the required and existing ones, may have a camera.
          type: array
          items:
            $ref: "#/components/schemas/Junction"
        moneyBudget:
          description: The most that the new cameras' costs may add up to. `k` then
            defaults to the number of junctions.
          type: number
          minimum: 0
        quotas:
          description: "The fewest and the most cameras in a group. In a query: North:2:5,
            or North::5."
          type: array
          items:
            $ref: "#/components/schemas/Quota"
        minPerGroup:
          description: The fewest cameras in each group whose quota names none.
          type: integer
          minimum: 0
        maxPerGroup:
          description: The most cameras in each group whose quota names none.
          type: integer
          minimum: 0
        minCameras:
          description: The fewest cameras, counted as K is. With `k` the same, exactly
            that many.
          type: integer
          minimum: 0
        maxRemoved:
          description: At most this many of the cameras in `start` may go, beside those
            whose junction is gone.
          type: integer
          minimum: 0
        apart:
          description: "Pairs of junctions that may not both have a camera, unless both
            are existing. In a query: Mill,Inn."
          type: array
          items:
            minItems: 2
            maxItems: 2
            type: array
            items:
              $ref: "#/components/schemas/Junction"
        minHops:
          description: "Any two cameras are at least this many roads apart, unless both
            are existing: 2 means not adjacent."
          type: integer
          minimum: 0
        minDistance:
          description: Any two cameras are at least this many metres apart on the ground,
            unless both are existing. It needs coordinates.
          type: number
          minimum: 0
        maxWaitMs:
          description: The longest wait for a reader and a worker together, after which
            the reply is a 503.
          type: integer
          minimum: 0
          maximum: 3600000
          default: 10000
        k:
          description: The most cameras allowed, unless the query gives it.
          type: integer
          minimum: 0
        format:
          description: The format of the instance. Detected by default.
          type: string
          enum:
            - workbook
            - shapefile
            - geopackage
            - geojson
            - esriJson
            - nodeLink
            - json
            - graphml
            - tntp
            - matrixMarket
            - qubo
            - dimacs
            - matrix
            - table
            - edgeList
            - judge
        objective:
          description: What the profit is. `cover`, the default, is the tax on the watched
            roads, and `cut` the weight of the cut. `qubo` minimises Σ q·xᵢ·xⱼ
            with loops as the linear terms, so the profit is minus the energy.
            `maxQubo` maximises it, and `symmetricQubo` minimises it with each
            pair counted twice. With any but `cover`, `k` defaults to N.
          type: string
          enum:
            - cover
            - cut
            - qubo
            - maxQubo
            - symmetricQubo
        duplicates:
          default: refuse
          description: "For a road listed twice: add up its taxes, or count it once if
            they agree. `twoWay` counts a road and its reverse once if they
            agree to 0.1%, and adds up the rest."
          type: string
          enum:
            - refuse
            - sum
            - once
            - twoWay
        loops:
          default: refuse
          description: For a road from a junction to itself. With `keep`, a camera on that
            junction watches it.
          type: string
          enum:
            - refuse
            - drop
            - keep
        emptyTax:
          default: refuse
          description: "For a road without a tax: count it as 0, or leave it out."
          type: string
          enum:
            - refuse
            - zero
            - drop
        columns:
          description: The fields that hold from, to and the tax, by name or by position
            from 1. One names the tax alone. Two name the ends, and every road
            counts 1.
          minItems: 1
          maxItems: 3
          type: array
          items:
            anyOf:
              - type: string
                maxLength: 1000
              - type: integer
          x-param:
            explode: false
        junctionColumns:
          description: "The fields of the junctions, where they have unusual names:
            id=NodeNo,x=East,y=North,cost=Price."
          minItems: 1
          maxItems: 8
          type: array
          items:
            anyOf:
              - type: string
                maxLength: 1000
              - type: integer
          x-param:
            explode: false
        spelling:
          default: check
          description: For names that look like slips, such as Mill beside mill, 012
            beside 12, or NA. `check` refuses them, `exact` takes every name as
            written, and `loose` makes similar names one.
          type: string
          enum:
            - check
            - exact
            - loose
        sheet:
          description: The sheet of a workbook, by name or by position from 1, where
            several hold roads.
          anyOf:
            - type: string
              maxLength: 1000
            - type: integer
        layer:
          description: The layer of a GeoPackage or a zipped Shapefile, where several hold
            lines.
          type: string
          maxLength: 1000
        joinWithin:
          description: "Ends of a layer's lines that are at most this many metres apart
            are one junction: 0.1 by default."
          type: number
          minimum: 0
        split:
          description: For a line that another meets at an inner vertex, which by default
            is refused. `share` cuts it there and divides its tax by length,
            `repeat` gives each piece the whole tax, and `none` leaves it whole.
          type: string
          enum:
            - refuse
            - share
            - repeat
            - none
        crs:
          description: The system of the coordinates, such as EPSG:32643, or EPSG:4326 for
            degrees.
          type: string
        hiddenRows:
          default: refuse
          description: For rows of a workbook that are hidden, as by a filter.
          type: string
          enum:
            - refuse
            - keep
            - drop
        charset:
          description: The encoding of text without a byte-order mark. By default, that of
            the Content-Type, or else UTF-8.
          type: string
          maxLength: 40
        delimiter:
          description: What separates the cells of a table. Detected by default.
          type: string
          enum:
            - comma
            - semicolon
            - tab
            - pipe
            - space
        decimal:
          description: The decimal mark of the taxes. Detected by default.
          type: string
          enum:
            - point
            - comma
        header:
          description: Whether a table has a header row. Detected by default.
          type: boolean
        n:
          description: Junctions are 1 to `n`. Without it they are names.
          type: integer
          minimum: 0
        m:
          description: The number of roads listed, as a check.
          type: integer
          minimum: 0
        roads:
          type: array
          items:
            $ref: "#/components/schemas/Road"
        junctions:
          type: array
          items:
            $ref: "#/components/schemas/JunctionEntry"
        streets:
          description: For each road, its name, and its points from its first junction to
            its second unless it is straight.
          type: array
          items:
            type: object
            properties:
              name:
                type: string
              shape:
                type: array
                items:
                  minItems: 2
                  maxItems: 2
                  type: array
                  items:
                    type: number
      required:
        - roads
      additionalProperties: false
      description: An instance, with any options beside `roads`. Those in the query win.
      example:
        n: 4
        k: 1
        roads:
          - - 1
            - 2
            - 10
          - - 2
            - 3
            - 20
          - - 3
            - 4
            - 30
          - - 4
            - 1
            - 30
    Conversion:
      type: object
      properties:
        n:
          description: Junctions are 1 to `n`. Without it they are names.
          type: integer
          minimum: 0
        m:
          description: The number of roads listed, as a check.
          type: integer
          minimum: 0
        k:
          description: The most cameras allowed, unless the query gives it.
          type: integer
          minimum: 0
        roads:
          type: array
          items:
            $ref: "#/components/schemas/Road"
        junctions:
          type: array
          items:
            $ref: "#/components/schemas/JunctionEntry"
        streets:
          description: For each road, its name, and its points from its first junction to
            its second unless it is straight.
          type: array
          items:
            type: object
            properties:
              name:
                type: string
              shape:
                type: array
                items:
                  minItems: 2
                  maxItems: 2
                  type: array
                  items:
                    type: number
        crs:
          description: The system of the coordinates, such as EPSG:32643, or EPSG:4326 for
            degrees.
          type: string
        spelling:
          description: Its names are settled, and need no second check.
          type: string
          const: exact
        reading:
          $ref: "#/components/schemas/Reading"
        warnings:
          type: array
          items:
            $ref: "#/components/schemas/Warning"
      required:
        - roads
        - reading
        - warnings
      description: An instance that can be posted back as it is, and how it was read.
    Instance:
      type: object
      properties:
        n:
          description: Junctions are 1 to `n`. Without it they are names.
          type: integer
          minimum: 0
        m:
          description: The number of roads listed, as a check.
          type: integer
          minimum: 0
        k:
          description: The most cameras allowed, unless the query gives it.
          type: integer
          minimum: 0
        roads:
          type: array
          items:
            $ref: "#/components/schemas/Road"
        junctions:
          type: array
          items:
            $ref: "#/components/schemas/JunctionEntry"
        streets:
          description: For each road, its name, and its points from its first junction to
            its second unless it is straight.
          type: array
          items:
            type: object
            properties:
              name:
                type: string
              shape:
                type: array
                items:
                  minItems: 2
                  maxItems: 2
                  type: array
                  items:
                    type: number
        crs:
          description: The system of the coordinates, such as EPSG:32643, or EPSG:4326 for
            degrees.
          type: string
      required:
        - roads
      example:
        n: 4
        k: 1
        roads:
          - - 1
            - 2
            - 10
          - - 2
            - 3
            - 20
          - - 3
            - 4
            - 30
          - - 4
            - 1
            - 30
    JobSummary:
      type: object
      properties:
        id:
          type: string
        kind:
          type: string
          description: "`solve` or `curve`. It may gain values."
        state:
          type: string
          enum:
            - queued
            - running
            - succeeded
            - cancelled
            - failed
        label:
          type: string
        position:
          description: "While it waits: about how many of your jobs are ahead of it."
          type: integer
        createdAt:
          type: string
          description: When it was submitted.
          format: date-time
        startedAt:
          type: string
          description: When a worker first took it.
          format: date-time
        finishedAt:
          type: string
          description: Present once the state is final.
          format: date-time
        expiresAt:
          type: string
          description: When the finished job will be forgotten.
          format: date-time
        timeBudgetMs:
          type: integer
        spentMs:
          type: integer
          description: How much of the budget has been used, over all runs.
        runs:
          type: integer
          description: "How often a worker has taken it: more than once after a restart or
            a crash."
        stopReason:
          type: string
          description: "`proved`, `converged`, `timeBudget`, `workLimit`, `target`, `gap`,
            `cancelled` or `shutdown`. It may gain values."
        error:
          $ref: "#/components/schemas/Problem"
        callback:
          description: Present with `callbackUrl`.
          type: object
          properties:
            state:
              type: string
              enum:
                - pending
                - delivered
                - failed
            attempts:
              type: integer
          required:
            - state
            - attempts
      required:
        - id
        - kind
        - state
        - createdAt
        - timeBudgetMs
        - spentMs
        - runs
      description: A job without its result. It may gain fields.
    JobPage:
      type: object
      properties:
        jobs:
          type: array
          items:
            $ref: "#/components/schemas/JobSummary"
          description: Newest first.
        nextCursor:
          description: The `cursor` of the next page. Absent on the last.
          type: string
      required:
        - jobs
    Job:
      type: object
      properties:
        id:
          type: string
        kind:
          type: string
          description: "`solve` or `curve`. It may gain values."
        state:
          type: string
          enum:
            - queued
            - running
            - succeeded
            - cancelled
            - failed
        label:
          type: string
        position:
          description: "While it waits: about how many of your jobs are ahead of it."
          type: integer
        createdAt:
          type: string
          description: When it was submitted.
          format: date-time
        startedAt:
          type: string
          description: When a worker first took it.
          format: date-time
        finishedAt:
          type: string
          description: Present once the state is final.
          format: date-time
        expiresAt:
          type: string
          description: When the finished job will be forgotten.
          format: date-time
        timeBudgetMs:
          type: integer
        spentMs:
          type: integer
          description: How much of the budget has been used, over all runs.
        runs:
          type: integer
          description: "How often a worker has taken it: more than once after a restart or
            a crash."
        stopReason:
          type: string
          description: "`proved`, `converged`, `timeBudget`, `workLimit`, `target`, `gap`,
            `cancelled` or `shutdown`. It may gain values."
        error:
          $ref: "#/components/schemas/Problem"
        callback:
          description: Present with `callbackUrl`.
          type: object
          properties:
            state:
              type: string
              enum:
                - pending
                - delivered
                - failed
            attempts:
              type: integer
          required:
            - state
            - attempts
        result:
          anyOf:
            - $ref: "#/components/schemas/JobResult"
            - $ref: "#/components/schemas/CurveJobResult"
      required:
        - id
        - kind
        - state
        - createdAt
        - timeBudgetMs
        - spentMs
        - runs
      description: A job, with its best answer if it has one yet. It may gain fields.
    JobResult:
      type: object
      properties:
        cameras:
          type: array
          items:
            $ref: "#/components/schemas/Junction"
          description: In rising order. Named junctions come in order of first appearance.
        labels:
          description: For each camera its label, such as the streets that meet there.
            Present where junctions have any.
          type: array
          items:
            type:
              - string
              - "null"
        score:
          $ref: "#/components/schemas/Score"
        normalization:
          $ref: "#/components/schemas/Normalization"
        status:
          type: string
          enum:
            - optimal
            - feasible
          description: "`optimal` only when the bound equals the profit."
        upperBound:
          type: number
          description: No legal camera set earns more. Always proved.
        gap:
          type: number
          description: (upperBound − profit) / max(the unit of the taxes, |profit|).
        stopReason:
          type: string
          description: "`proved`, `converged`, `timeBudget`, `workLimit`, `target`, `gap`,
            `cancelled` or `shutdown`. It may gain values."
        timing:
          type: object
          properties:
            readMs:
              type: number
              description: Decoding and validating the instance.
            queuedMs:
              type: number
              description: Waiting for a reader and a worker.
            solveMs:
              type: number
              description: On the worker, set-up included.
            replyMs:
              description: "After `solveMs`: the recount, and `explain`. A result that was
                stored in format 1 has none."
              type: number
            bestFoundMs:
              type: number
              description: When, within solveMs, the set was found.
          required:
            - readMs
            - queuedMs
            - solveMs
            - bestFoundMs
        solver:
          type: object
          properties:
            version:
              type: string
            seed:
              type: integer
            threads:
              type: integer
              description: How many ran.
            work:
              type: number
              description: A count of the work done that does not depend on the clock.
            trace:
              $ref: "#/components/schemas/Trace"
            foundBy:
              type: string
              description: The method that found the set. It may gain values.
            boundBy:
              type: string
              description: The method that proved the bound. It may gain values.
          required:
            - version
            - seed
            - threads
            - work
            - foundBy
            - boundBy
        existing:
          description: The cameras that stood already, if any.
          type: array
          items:
            $ref: "#/components/schemas/Junction"
        coverage:
          $ref: "#/components/schemas/Coverage"
        totals:
          $ref: "#/components/schemas/Totals"
        changes:
          $ref: "#/components/schemas/Changes"
        alternatives:
          type: array
          items:
            $ref: "#/components/schemas/Alternative"
        sensitivity:
          description: For each camera that is neither required nor existing.
          type: array
          items:
            $ref: "#/components/schemas/Sensitivity"
        explanation:
          $ref: "#/components/schemas/Explanation"
        instance:
          $ref: "#/components/schemas/InstanceSummary"
        reading:
          description: For any file but judge text and a plain JSON instance.
          $ref: "#/components/schemas/Reading"
        warnings:
          type: array
          items:
            $ref: "#/components/schemas/Warning"
      required:
        - cameras
        - score
        - normalization
        - status
        - upperBound
        - gap
        - timing
        - solver
        - instance
        - warnings
      description: The best answer so far. It has a `stopReason` once the job has stopped.
    CurveJobResult:
      type: object
      properties:
        points:
          type: array
          items:
            $ref: "#/components/schemas/CurvePoint"
          description: At step, 2·step, … and at `k` or `moneyBudget` itself. Profit never
            falls. Under rules, a point for which no legal set is known is left
            out.
        fewest:
          description: The first point that reaches `share` of the last profit.
          $ref: "#/components/schemas/CurvePoint"
        existing:
          description: The cameras that stood already, if any.
          type: array
          items:
            $ref: "#/components/schemas/Junction"
        stopReason:
          type: string
          description: "`proved`, `converged`, `timeBudget`, `workLimit`, `target`, `gap`,
            `cancelled` or `shutdown`. It may gain values."
        timing:
          type: object
          properties:
            readMs:
              type: number
              description: Decoding and validating the instance.
            queuedMs:
              type: number
              description: Waiting for a reader and a worker.
            solveMs:
              type: number
              description: On the worker, set-up included.
            replyMs:
              description: "After `solveMs`: the recount, and `explain`. A result that was
                stored in format 1 has none."
              type: number
          required:
            - readMs
            - queuedMs
            - solveMs
        solver:
          type: object
          properties:
            version:
              type: string
            seed:
              type: integer
            threads:
              type: integer
              description: How many ran.
            work:
              type: number
              description: A count of the work done that does not depend on the clock.
            trace:
              $ref: "#/components/schemas/Trace"
          required:
            - version
            - seed
            - threads
            - work
        instance:
          $ref: "#/components/schemas/InstanceSummary"
        reading:
          description: For any file but judge text and a plain JSON instance.
          $ref: "#/components/schemas/Reading"
        warnings:
          type: array
          items:
            $ref: "#/components/schemas/Warning"
      required:
        - points
        - timing
        - solver
        - instance
        - warnings
      description: The result of a job with `kind=curve`.
    CallbackSecrets:
      type: object
      properties:
        secrets:
          type: array
          items:
            type: string
      required:
        - secrets
    Info:
      type: object
      properties:
        name:
          type: string
        version:
          type: string
        workers:
          type: integer
          description: Threads for solves.
        jobWorkers:
          type: integer
          description: Threads for jobs in this process.
        jobStore:
          type: string
          description: "`embedded` or `redis`. It may gain values."
        limits:
          type: object
          properties:
            bodyBytes:
              type: integer
              description: A body, after decompression.
            junctions:
              type: integer
              description: In one instance.
            roads:
              type: integer
              description: In one instance.
            taxUnits:
              type: integer
              description: The sizes of the taxes, in units of their last decimal place, add
                up to less than this.
            timeBudgetMs:
              type: integer
              description: The largest budget of a solve or a curve.
            jobTimeBudgetMs:
              type: integer
              description: The largest budget of a job.
            defaultTimeBudgetMs:
              type: integer
              description: The budget of a request that names none.
            queueRequests:
              type: integer
              description: Requests waiting for a worker, those still arriving included.
            queueBytes:
              type: integer
              description: The bytes that all requests hold.
            workBytes:
              type: integer
              description: The bytes that threads use to read, solve and write.
            jobs:
              type: integer
              description: Jobs in the store, finished or not.
            jobBytes:
              type: integer
              description: The bytes of their instances and results.
            jobRetentionMs:
              type: integer
              description: How long a finished job is kept.
            requestsPerMinute:
              type: integer
              description: For each API key or address. Absent without a rate limit.
          required:
            - bodyBytes
            - junctions
            - roads
            - taxUnits
            - timeBudgetMs
            - jobTimeBudgetMs
            - defaultTimeBudgetMs
            - queueRequests
            - queueBytes
            - workBytes
            - jobs
            - jobBytes
            - jobRetentionMs
          additionalProperties:
            type: integer
      required:
        - name
        - version
        - workers
        - jobWorkers
        - jobStore
        - limits
      description: It may gain fields.
    Probe:
      type: object
      properties:
        status:
          type: string
          const: ok
      required:
        - status
    CallbackEvent:
      type: object
      properties:
        type:
          type: string
          description: "`job.succeeded`, `job.cancelled` or `job.failed`."
        timestamp:
          type: string
          description: When the job ended.
          format: date-time
        data:
          $ref: "#/components/schemas/JobSummary"
      required:
        - type
        - timestamp
        - data
      description: A job has ended. It may gain fields.
    Progress:
      type: object
      properties:
        cameras:
          type: array
          items:
            $ref: "#/components/schemas/Junction"
          description: In rising order. Named junctions come in order of first appearance.
        profit:
          type: number
        upperBound:
          type: number
          description: No legal camera set earns more. Always proved.
        elapsedMs:
          type: number
      required:
        - cameras
        - profit
        - upperBound
        - elapsedMs
      description: The best set and bound so far. It may gain fields.
paths:
  /v1/solve:
    post:
      operationId: solve
      summary: Place the cameras
      tags:
        - Solving
      description: Finds the best set within the time budget, and a proved bound on
        every other. `Accept` picks the format.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SolveRequest"
          text/plain:
            schema:
              type: string
              description: "The input format of the contest: `N M K`, then M lines `u v c`,
                junctions counted from 1."
              example: |
                4 4 1
                1 2 10
                2 3 20
                3 4 30
                4 1 30
          text/csv:
            schema:
              type: string
              description: A row for each road. Under a header such as `from,to,tax`,
                junctions may be names, and K comes from the option `k`. Without
                that option, the first row may be `N M K`, as in the example.
              example: |
                4,4,1
                1,2,10
                2,3,20
                3,4,30
                4,1,30
          text/tab-separated-values:
            schema:
              type: string
              description: A row for each road. Under a header such as `from,to,tax`,
                junctions may be names, and K comes from the option `k`. Without
                that option, the first row may be `N M K`, as in the example.
              example: |
                4	4	1
                1	2	10
                2	3	20
                3	4	30
                4	1	30
          application/octet-stream:
            schema:
              type: string
              description: An instance in any format, gzipped or not.
              format: binary
          multipart/form-data:
            schema:
              type: object
              properties:
                instance:
                  type: string
                  description: An instance in any format, gzipped or not.
                  format: binary
                junctions:
                  type: string
                  description: "A table or a layer of points: id, x, y, cost, value, group, rule,
                    label."
                  format: binary
              required:
                - instance
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema:
              type: string
              description: The roads as a workbook.
              format: binary
          application/geopackage+sqlite3:
            schema:
              type: string
              description: The roads as a GeoPackage.
              format: binary
          application/geo+json:
            schema:
              type: string
              description: The roads as GeoJSON.
              format: binary
          application/graphml+xml:
            schema:
              type: string
              description: The roads as GraphML.
              format: binary
      parameters:
        - schema:
            type: integer
            minimum: 1
          in: query
          name: timeBudgetMs
          required: false
          description: "Time on a worker, set-up included: 1000 unless the service is
            configured otherwise."
        - schema:
            type: string
            enum:
              - auto
              - full
          in: query
          name: effort
          required: false
          description: '`auto` returns once more time is very unlikely to help. `full`
            stops early only for a proof. By default "auto".'
        - schema:
            type: integer
            minimum: 0
          in: query
          name: seed
          required: false
          description: With `workLimit` and one thread, the same seed gives the same
            answer on any machine. By default 1.
        - schema:
            type: integer
            minimum: 1
          in: query
          name: workLimit
          required: false
          description: Stop after this much `solver.work`, which ignores the clock.
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Junction"
          in: query
          name: existing
          required: false
          description: Cameras that stand and are paid for. They count in quotas, but not
            in K or the money.
          style: form
          explode: true
          example: []
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Junction"
          in: query
          name: required
          required: false
          description: Junctions that must have a camera. They count towards K.
          style: form
          explode: true
          example: []
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Junction"
          in: query
          name: forbidden
          required: false
          description: Junctions that must not have a camera.
          style: form
          explode: true
          example: []
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Junction"
          in: query
          name: start
          required: false
          description: The present plan. If it obeys the rules, the answer is never worse.
          style: form
          explode: true
          example: []
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Junction"
          in: query
          name: candidates
          required: false
          description: Only these, and the required and existing ones, may have a camera.
          style: form
          explode: true
          example: []
        - schema:
            type: number
            minimum: 0
          in: query
          name: moneyBudget
          required: false
          description: The most that the new cameras' costs may add up to. `k` then
            defaults to the number of junctions.
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Quota"
          in: query
          name: quotas
          required: false
          description: "The fewest and the most cameras in a group. In a query: North:2:5,
            or North::5."
          style: form
          explode: true
          example: []
        - schema:
            type: integer
            minimum: 0
          in: query
          name: minPerGroup
          required: false
          description: The fewest cameras in each group whose quota names none.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxPerGroup
          required: false
          description: The most cameras in each group whose quota names none.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: minCameras
          required: false
          description: The fewest cameras, counted as K is. With `k` the same, exactly
            that many.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxRemoved
          required: false
          description: At most this many of the cameras in `start` may go, beside those
            whose junction is gone.
        - schema:
            type: array
            items:
              minItems: 2
              maxItems: 2
              type: array
              items:
                $ref: "#/components/schemas/Junction"
          in: query
          name: apart
          required: false
          description: "Pairs of junctions that may not both have a camera, unless both
            are existing. In a query: Mill,Inn."
          style: form
          explode: true
          example: []
        - schema:
            type: integer
            minimum: 0
          in: query
          name: minHops
          required: false
          description: "Any two cameras are at least this many roads apart, unless both
            are existing: 2 means not adjacent."
        - schema:
            type: number
            minimum: 0
          in: query
          name: minDistance
          required: false
          description: Any two cameras are at least this many metres apart on the ground,
            unless both are existing. It needs coordinates.
        - schema:
            type: boolean
          in: query
          name: trace
          required: false
          description: "Add `solver.trace`: what each method did, or why it was not run."
        - schema:
            type: number
          in: query
          name: target
          required: false
          description: Stop once the profit reaches this.
        - schema:
            type: number
            minimum: 0
          in: query
          name: gap
          required: false
          description: "Stop once the gap is at most this: 0.01 is 1%."
        - schema:
            type: integer
            minimum: 0
            maximum: 20
          in: query
          name: alternatives
          required: false
          description: Add up to this many other plans, each the best that differs enough
            from all before it.
        - schema:
            type: integer
            minimum: 1
          in: query
          name: minDifference
          required: false
          description: "An alternative leaves out at least this many cameras of each
            earlier plan: 1 by default."
        - schema:
            type: boolean
          in: query
          name: sensitivity
          required: false
          description: Add what the best plan would lose if each camera were forbidden.
        - schema:
            type: boolean
          in: query
          name: explain
          required: false
          description: Add what each camera contributes, and what is left unwatched. By
            default false.
        - schema:
            type: integer
            minimum: 1
            maximum: 1024
          in: query
          name: threads
          required: false
          description: The most workers to use. Extra ones join only if idle. By default 1.
        - schema:
            type: integer
            minimum: 0
            maximum: 3600000
          in: query
          name: maxWaitMs
          required: false
          description: The longest wait for a reader and a worker together, after which
            the reply is a 503. By default 10000.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: k
          required: false
          description: The most cameras allowed. It overrides the K of the instance.
        - schema:
            type: string
            enum:
              - workbook
              - shapefile
              - geopackage
              - geojson
              - esriJson
              - nodeLink
              - json
              - graphml
              - tntp
              - matrixMarket
              - qubo
              - dimacs
              - matrix
              - table
              - edgeList
              - judge
          in: query
          name: format
          required: false
          description: The format of the instance. Detected by default.
        - schema:
            type: string
            enum:
              - cover
              - cut
              - qubo
              - maxQubo
              - symmetricQubo
          in: query
          name: objective
          required: false
          description: What the profit is. `cover`, the default, is the tax on the watched
            roads, and `cut` the weight of the cut. `qubo` minimises Σ q·xᵢ·xⱼ
            with loops as the linear terms, so the profit is minus the energy.
            `maxQubo` maximises it, and `symmetricQubo` minimises it with each
            pair counted twice. With any but `cover`, `k` defaults to N.
        - schema:
            type: string
            enum:
              - refuse
              - sum
              - once
              - twoWay
          in: query
          name: duplicates
          required: false
          description: 'For a road listed twice: add up its taxes, or count it once if
            they agree. `twoWay` counts a road and its reverse once if they
            agree to 0.1%, and adds up the rest. By default "refuse".'
        - schema:
            type: string
            enum:
              - refuse
              - drop
              - keep
          in: query
          name: loops
          required: false
          description: For a road from a junction to itself. With `keep`, a camera on that
            junction watches it. By default "refuse".
        - schema:
            type: string
            enum:
              - refuse
              - zero
              - drop
          in: query
          name: emptyTax
          required: false
          description: 'For a road without a tax: count it as 0, or leave it out. By
            default "refuse".'
        - schema:
            minItems: 1
            maxItems: 3
            type: array
            items:
              anyOf:
                - type: string
                  maxLength: 1000
                - type: integer
          in: query
          name: columns
          required: false
          description: The fields that hold from, to and the tax, by name or by position
            from 1. One names the tax alone. Two name the ends, and every road
            counts 1.
          style: form
          explode: false
        - schema:
            minItems: 1
            maxItems: 8
            type: array
            items:
              anyOf:
                - type: string
                  maxLength: 1000
                - type: integer
          in: query
          name: junctionColumns
          required: false
          description: "The fields of the junctions, where they have unusual names:
            id=NodeNo,x=East,y=North,cost=Price."
          style: form
          explode: false
        - schema:
            type: string
            enum:
              - check
              - exact
              - loose
          in: query
          name: spelling
          required: false
          description: For names that look like slips, such as Mill beside mill, 012
            beside 12, or NA. `check` refuses them, `exact` takes every name as
            written, and `loose` makes similar names one. By default "check".
        - schema:
            anyOf:
              - type: string
                maxLength: 1000
              - type: integer
          in: query
          name: sheet
          required: false
          description: The sheet of a workbook, by name or by position from 1, where
            several hold roads.
        - schema:
            type: string
            maxLength: 1000
          in: query
          name: layer
          required: false
          description: The layer of a GeoPackage or a zipped Shapefile, where several hold
            lines.
        - schema:
            type: number
            minimum: 0
          in: query
          name: joinWithin
          required: false
          description: "Ends of a layer's lines that are at most this many metres apart
            are one junction: 0.1 by default."
        - schema:
            type: string
            enum:
              - refuse
              - share
              - repeat
              - none
          in: query
          name: split
          required: false
          description: For a line that another meets at an inner vertex, which by default
            is refused. `share` cuts it there and divides its tax by length,
            `repeat` gives each piece the whole tax, and `none` leaves it whole.
        - schema:
            anyOf:
              - type: string
                maxLength: 1000
              - type: integer
          in: query
          name: crs
          required: false
          description: An EPSG code, for coordinates whose file names no system.
        - schema:
            type: string
            enum:
              - refuse
              - keep
              - drop
          in: query
          name: hiddenRows
          required: false
          description: For rows of a workbook that are hidden, as by a filter. By default
            "refuse".
        - schema:
            type: string
            maxLength: 40
          in: query
          name: charset
          required: false
          description: The encoding of text without a byte-order mark. By default, that of
            the Content-Type, or else UTF-8.
        - schema:
            type: string
            enum:
              - comma
              - semicolon
              - tab
              - pipe
              - space
          in: query
          name: delimiter
          required: false
          description: What separates the cells of a table. Detected by default.
        - schema:
            type: string
            enum:
              - point
              - comma
          in: query
          name: decimal
          required: false
          description: The decimal mark of the taxes. Detected by default.
        - schema:
            type: boolean
          in: query
          name: header
          required: false
          description: Whether a table has a header row. Detected by default.
      responses:
        "200":
          description: The best set found, even if time ran out.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SolveReply"
            text/plain:
              schema:
                type: string
                description: "The output format of the contest: the count, then the junctions."
                example: |
                  1
                  4
            text/csv:
              schema:
                type: string
                description: A row for each camera, with what is known of its junction. Removed
                  cameras and alternatives follow.
                example: |
                  junction
                  4
            application/geo+json:
              schema:
                type: object
                properties:
                  type:
                    type: string
                    enum:
                      - FeatureCollection
                  features:
                    type: array
                    items:
                      type: object
                      properties: {}
                      additionalProperties: {}
                required:
                  - type
                  - features
                additionalProperties: {}
                description: Cameras as points, and roads as lines. It needs coordinates.
            text/event-stream:
              schema:
                type: string
                description: "`progress` events (a Progress each, at most ten a second), then
                  one `result` (a SolveReply) or one `error` (a Problem). A slow
                  reader skips to the newest. Comment lines are heartbeats."
                example: >+
                  event: progress

                  data:
                  {"profit":60,"upperBound":60,"cameras":[4],"elapsedMs":0.1}

        "400":
          description: "`invalid_option`: An option is not valid. `invalid_instance`: The
            instance cannot be read. `bad_request`: The request is malformed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: "`unauthorized`: An API key is needed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: "`forbidden`: Another site may not call the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: "`not_acceptable`: No acceptable reply format."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "408":
          description: "`request_timeout`: The request took too long to arrive."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: "`too_large`: The request is over a limit."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "415":
          description: "`unsupported_media_type`: The format is not supported."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: "`infeasible`: No set can meet the rules. `no_plan_found`: No set
            that meets the rules was found in time."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: "`rate_limited`: Too many requests."
          headers:
            Retry-After:
              schema:
                type: integer
              description: Seconds to wait before trying again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`worker_failed`: The worker failed. `internal`: Internal error."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`queue_full`: The queue is full. `shutting_down`: The service is
            shutting down. `queue_timeout`: No worker came free in time."
          headers:
            Retry-After:
              schema:
                type: integer
              description: Seconds to wait before trying again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/score:
    post:
      operationId: score
      summary: Judge a camera set
      tags:
        - Solving
      description: Scores `cameras`, or an uploaded `answer` file, by the rules of the
        contest.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ScoreRequest"
          text/plain:
            schema:
              type: string
              description: "The input format of the contest: `N M K`, then M lines `u v c`,
                junctions counted from 1."
              example: |
                4 4 1
                1 2 10
                2 3 20
                3 4 30
                4 1 30
          text/csv:
            schema:
              type: string
              description: A row for each road. Under a header such as `from,to,tax`,
                junctions may be names, and K comes from the option `k`. Without
                that option, the first row may be `N M K`, as in the example.
              example: |
                4,4,1
                1,2,10
                2,3,20
                3,4,30
                4,1,30
          text/tab-separated-values:
            schema:
              type: string
              description: A row for each road. Under a header such as `from,to,tax`,
                junctions may be names, and K comes from the option `k`. Without
                that option, the first row may be `N M K`, as in the example.
              example: |
                4	4	1
                1	2	10
                2	3	20
                3	4	30
                4	1	30
          application/octet-stream:
            schema:
              type: string
              description: An instance in any format, gzipped or not.
              format: binary
          multipart/form-data:
            schema:
              type: object
              properties:
                instance:
                  type: string
                  description: An instance in any format, gzipped or not.
                  format: binary
                junctions:
                  type: string
                  description: "A table or a layer of points: id, x, y, cost, value, group, rule,
                    label."
                  format: binary
                answer:
                  type: string
                  description: The number of cameras, then their junctions.
                  format: binary
              required:
                - instance
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema:
              type: string
              description: The roads as a workbook.
              format: binary
          application/geopackage+sqlite3:
            schema:
              type: string
              description: The roads as a GeoPackage.
              format: binary
          application/geo+json:
            schema:
              type: string
              description: The roads as GeoJSON.
              format: binary
          application/graphml+xml:
            schema:
              type: string
              description: The roads as GraphML.
              format: binary
      parameters:
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Junction"
          in: query
          name: cameras
          required: false
          description: The camera set to judge, unless the body or an answer file gives it.
          style: form
          explode: true
          examples:
            unset:
              summary: As the JSON body or the answer file says
              value: []
            sample:
              summary: The sample's answer
              value:
                - 4
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Junction"
          in: query
          name: existing
          required: false
          description: Cameras that stand and are paid for. They count in quotas, but not
            in K or the money.
          style: form
          explode: true
          example: []
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Junction"
          in: query
          name: required
          required: false
          description: Junctions that must have a camera. They count towards K.
          style: form
          explode: true
          example: []
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Junction"
          in: query
          name: forbidden
          required: false
          description: Junctions that must not have a camera.
          style: form
          explode: true
          example: []
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Junction"
          in: query
          name: start
          required: false
          description: The present plan. If it obeys the rules, the answer is never worse.
          style: form
          explode: true
          example: []
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Junction"
          in: query
          name: candidates
          required: false
          description: Only these, and the required and existing ones, may have a camera.
          style: form
          explode: true
          example: []
        - schema:
            type: number
            minimum: 0
          in: query
          name: moneyBudget
          required: false
          description: The most that the new cameras' costs may add up to. `k` then
            defaults to the number of junctions.
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Quota"
          in: query
          name: quotas
          required: false
          description: "The fewest and the most cameras in a group. In a query: North:2:5,
            or North::5."
          style: form
          explode: true
          example: []
        - schema:
            type: integer
            minimum: 0
          in: query
          name: minPerGroup
          required: false
          description: The fewest cameras in each group whose quota names none.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxPerGroup
          required: false
          description: The most cameras in each group whose quota names none.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: minCameras
          required: false
          description: The fewest cameras, counted as K is. With `k` the same, exactly
            that many.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxRemoved
          required: false
          description: At most this many of the cameras in `start` may go, beside those
            whose junction is gone.
        - schema:
            type: array
            items:
              minItems: 2
              maxItems: 2
              type: array
              items:
                $ref: "#/components/schemas/Junction"
          in: query
          name: apart
          required: false
          description: "Pairs of junctions that may not both have a camera, unless both
            are existing. In a query: Mill,Inn."
          style: form
          explode: true
          example: []
        - schema:
            type: integer
            minimum: 0
          in: query
          name: minHops
          required: false
          description: "Any two cameras are at least this many roads apart, unless both
            are existing: 2 means not adjacent."
        - schema:
            type: number
            minimum: 0
          in: query
          name: minDistance
          required: false
          description: Any two cameras are at least this many metres apart on the ground,
            unless both are existing. It needs coordinates.
        - schema:
            type: boolean
          in: query
          name: explain
          required: false
          description: Add what each camera contributes, and what is left unwatched. By
            default false.
        - schema:
            type: integer
            minimum: 0
            maximum: 3600000
          in: query
          name: maxWaitMs
          required: false
          description: The longest wait for a reader and a worker together, after which
            the reply is a 503. By default 10000.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: k
          required: false
          description: The most cameras allowed. It overrides the K of the instance.
        - schema:
            type: string
            enum:
              - workbook
              - shapefile
              - geopackage
              - geojson
              - esriJson
              - nodeLink
              - json
              - graphml
              - tntp
              - matrixMarket
              - qubo
              - dimacs
              - matrix
              - table
              - edgeList
              - judge
          in: query
          name: format
          required: false
          description: The format of the instance. Detected by default.
        - schema:
            type: string
            enum:
              - cover
              - cut
              - qubo
              - maxQubo
              - symmetricQubo
          in: query
          name: objective
          required: false
          description: What the profit is. `cover`, the default, is the tax on the watched
            roads, and `cut` the weight of the cut. `qubo` minimises Σ q·xᵢ·xⱼ
            with loops as the linear terms, so the profit is minus the energy.
            `maxQubo` maximises it, and `symmetricQubo` minimises it with each
            pair counted twice. With any but `cover`, `k` defaults to N.
        - schema:
            type: string
            enum:
              - refuse
              - sum
              - once
              - twoWay
          in: query
          name: duplicates
          required: false
          description: 'For a road listed twice: add up its taxes, or count it once if
            they agree. `twoWay` counts a road and its reverse once if they
            agree to 0.1%, and adds up the rest. By default "refuse".'
        - schema:
            type: string
            enum:
              - refuse
              - drop
              - keep
          in: query
          name: loops
          required: false
          description: For a road from a junction to itself. With `keep`, a camera on that
            junction watches it. By default "refuse".
        - schema:
            type: string
            enum:
              - refuse
              - zero
              - drop
          in: query
          name: emptyTax
          required: false
          description: 'For a road without a tax: count it as 0, or leave it out. By
            default "refuse".'
        - schema:
            minItems: 1
            maxItems: 3
            type: array
            items:
              anyOf:
                - type: string
                  maxLength: 1000
                - type: integer
          in: query
          name: columns
          required: false
          description: The fields that hold from, to and the tax, by name or by position
            from 1. One names the tax alone. Two name the ends, and every road
            counts 1.
          style: form
          explode: false
        - schema:
            minItems: 1
            maxItems: 8
            type: array
            items:
              anyOf:
                - type: string
                  maxLength: 1000
                - type: integer
          in: query
          name: junctionColumns
          required: false
          description: "The fields of the junctions, where they have unusual names:
            id=NodeNo,x=East,y=North,cost=Price."
          style: form
          explode: false
        - schema:
            type: string
            enum:
              - check
              - exact
              - loose
          in: query
          name: spelling
          required: false
          description: For names that look like slips, such as Mill beside mill, 012
            beside 12, or NA. `check` refuses them, `exact` takes every name as
            written, and `loose` makes similar names one. By default "check".
        - schema:
            anyOf:
              - type: string
                maxLength: 1000
              - type: integer
          in: query
          name: sheet
          required: false
          description: The sheet of a workbook, by name or by position from 1, where
            several hold roads.
        - schema:
            type: string
            maxLength: 1000
          in: query
          name: layer
          required: false
          description: The layer of a GeoPackage or a zipped Shapefile, where several hold
            lines.
        - schema:
            type: number
            minimum: 0
          in: query
          name: joinWithin
          required: false
          description: "Ends of a layer's lines that are at most this many metres apart
            are one junction: 0.1 by default."
        - schema:
            type: string
            enum:
              - refuse
              - share
              - repeat
              - none
          in: query
          name: split
          required: false
          description: For a line that another meets at an inner vertex, which by default
            is refused. `share` cuts it there and divides its tax by length,
            `repeat` gives each piece the whole tax, and `none` leaves it whole.
        - schema:
            anyOf:
              - type: string
                maxLength: 1000
              - type: integer
          in: query
          name: crs
          required: false
          description: An EPSG code, for coordinates whose file names no system.
        - schema:
            type: string
            enum:
              - refuse
              - keep
              - drop
          in: query
          name: hiddenRows
          required: false
          description: For rows of a workbook that are hidden, as by a filter. By default
            "refuse".
        - schema:
            type: string
            maxLength: 40
          in: query
          name: charset
          required: false
          description: The encoding of text without a byte-order mark. By default, that of
            the Content-Type, or else UTF-8.
        - schema:
            type: string
            enum:
              - comma
              - semicolon
              - tab
              - pipe
              - space
          in: query
          name: delimiter
          required: false
          description: What separates the cells of a table. Detected by default.
        - schema:
            type: string
            enum:
              - point
              - comma
          in: query
          name: decimal
          required: false
          description: The decimal mark of the taxes. Detected by default.
        - schema:
            type: boolean
          in: query
          name: header
          required: false
          description: Whether a table has a header row. Detected by default.
      responses:
        "200":
          description: The verdict. A wrong answer is a 200 too.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ScoreReply"
        "400":
          description: "`invalid_option`: An option is not valid. `invalid_instance`: The
            instance cannot be read. `bad_request`: The request is malformed.
            `invalid_answer`: The answer cannot be read."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: "`unauthorized`: An API key is needed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: "`forbidden`: Another site may not call the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: "`not_acceptable`: No acceptable reply format."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "408":
          description: "`request_timeout`: The request took too long to arrive."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: "`too_large`: The request is over a limit."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "415":
          description: "`unsupported_media_type`: The format is not supported."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: "`rate_limited`: Too many requests."
          headers:
            Retry-After:
              schema:
                type: integer
              description: Seconds to wait before trying again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`worker_failed`: The worker failed. `internal`: Internal error."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`queue_full`: The queue is full. `shutting_down`: The service is
            shutting down. `queue_timeout`: No worker came free in time."
          headers:
            Retry-After:
              schema:
                type: integer
              description: Seconds to wait before trying again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/curve:
    post:
      operationId: curve
      summary: Find how many cameras are worth buying
      tags:
        - Solving
      description: Solves for a series of allowances up to K, or of budgets up to
        `moneyBudget`, all within one time budget.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/CurveRequest"
          text/plain:
            schema:
              type: string
              description: "The input format of the contest: `N M K`, then M lines `u v c`,
                junctions counted from 1."
              example: |
                4 4 1
                1 2 10
                2 3 20
                3 4 30
                4 1 30
          text/csv:
            schema:
              type: string
              description: A row for each road. Under a header such as `from,to,tax`,
                junctions may be names, and K comes from the option `k`. Without
                that option, the first row may be `N M K`, as in the example.
              example: |
                4,4,1
                1,2,10
                2,3,20
                3,4,30
                4,1,30
          text/tab-separated-values:
            schema:
              type: string
              description: A row for each road. Under a header such as `from,to,tax`,
                junctions may be names, and K comes from the option `k`. Without
                that option, the first row may be `N M K`, as in the example.
              example: |
                4	4	1
                1	2	10
                2	3	20
                3	4	30
                4	1	30
          application/octet-stream:
            schema:
              type: string
              description: An instance in any format, gzipped or not.
              format: binary
          multipart/form-data:
            schema:
              type: object
              properties:
                instance:
                  type: string
                  description: An instance in any format, gzipped or not.
                  format: binary
                junctions:
                  type: string
                  description: "A table or a layer of points: id, x, y, cost, value, group, rule,
                    label."
                  format: binary
              required:
                - instance
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema:
              type: string
              description: The roads as a workbook.
              format: binary
          application/geopackage+sqlite3:
            schema:
              type: string
              description: The roads as a GeoPackage.
              format: binary
          application/geo+json:
            schema:
              type: string
              description: The roads as GeoJSON.
              format: binary
          application/graphml+xml:
            schema:
              type: string
              description: The roads as GraphML.
              format: binary
      parameters:
        - schema:
            type: string
            enum:
              - k
              - money
          in: query
          name: over
          required: false
          description: "What the curve varies: K, which is the default, or the money up to
            `moneyBudget`."
        - schema:
            type: number
            minimum: 0
          in: query
          name: step
          required: false
          description: The distance between points. By default, the smallest that gives at
            most 100 values of K, or the smallest round sum that gives at most
            20 budgets.
        - schema:
            type: number
            minimum: 0
            maximum: 1
          in: query
          name: share
          required: false
          description: "Add `fewest`: the first point that reaches this share of the
            profit of the last. Without `step`, the curve gains up to two points
            that make it exact."
        - schema:
            type: integer
            minimum: 1
          in: query
          name: timeBudgetMs
          required: false
          description: "Time on a worker, set-up included: 1000 unless the service is
            configured otherwise."
        - schema:
            type: string
            enum:
              - auto
              - full
          in: query
          name: effort
          required: false
          description: '`auto` returns once more time is very unlikely to help. `full`
            stops early only for a proof. By default "auto".'
        - schema:
            type: integer
            minimum: 0
          in: query
          name: seed
          required: false
          description: With `workLimit` and one thread, the same seed gives the same
            answer on any machine. By default 1.
        - schema:
            type: integer
            minimum: 1
          in: query
          name: workLimit
          required: false
          description: Stop after this much `solver.work`, which ignores the clock.
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Junction"
          in: query
          name: existing
          required: false
          description: Cameras that stand and are paid for. They count in quotas, but not
            in K or the money.
          style: form
          explode: true
          example: []
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Junction"
          in: query
          name: required
          required: false
          description: Junctions that must have a camera. They count towards K.
          style: form
          explode: true
          example: []
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Junction"
          in: query
          name: forbidden
          required: false
          description: Junctions that must not have a camera.
          style: form
          explode: true
          example: []
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Junction"
          in: query
          name: start
          required: false
          description: The present plan. If it obeys the rules, the answer is never worse.
          style: form
          explode: true
          example: []
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Junction"
          in: query
          name: candidates
          required: false
          description: Only these, and the required and existing ones, may have a camera.
          style: form
          explode: true
          example: []
        - schema:
            type: number
            minimum: 0
          in: query
          name: moneyBudget
          required: false
          description: The most that the new cameras' costs may add up to. `k` then
            defaults to the number of junctions.
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Quota"
          in: query
          name: quotas
          required: false
          description: "The fewest and the most cameras in a group. In a query: North:2:5,
            or North::5."
          style: form
          explode: true
          example: []
        - schema:
            type: integer
            minimum: 0
          in: query
          name: minPerGroup
          required: false
          description: The fewest cameras in each group whose quota names none.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxPerGroup
          required: false
          description: The most cameras in each group whose quota names none.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: minCameras
          required: false
          description: The fewest cameras, counted as K is. With `k` the same, exactly
            that many.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxRemoved
          required: false
          description: At most this many of the cameras in `start` may go, beside those
            whose junction is gone.
        - schema:
            type: array
            items:
              minItems: 2
              maxItems: 2
              type: array
              items:
                $ref: "#/components/schemas/Junction"
          in: query
          name: apart
          required: false
          description: "Pairs of junctions that may not both have a camera, unless both
            are existing. In a query: Mill,Inn."
          style: form
          explode: true
          example: []
        - schema:
            type: integer
            minimum: 0
          in: query
          name: minHops
          required: false
          description: "Any two cameras are at least this many roads apart, unless both
            are existing: 2 means not adjacent."
        - schema:
            type: number
            minimum: 0
          in: query
          name: minDistance
          required: false
          description: Any two cameras are at least this many metres apart on the ground,
            unless both are existing. It needs coordinates.
        - schema:
            type: boolean
          in: query
          name: trace
          required: false
          description: "Add `solver.trace`: what each method did, or why it was not run."
        - schema:
            type: integer
            minimum: 0
            maximum: 3600000
          in: query
          name: maxWaitMs
          required: false
          description: The longest wait for a reader and a worker together, after which
            the reply is a 503. By default 10000.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: k
          required: false
          description: The most cameras allowed. It overrides the K of the instance.
        - schema:
            type: string
            enum:
              - workbook
              - shapefile
              - geopackage
              - geojson
              - esriJson
              - nodeLink
              - json
              - graphml
              - tntp
              - matrixMarket
              - qubo
              - dimacs
              - matrix
              - table
              - edgeList
              - judge
          in: query
          name: format
          required: false
          description: The format of the instance. Detected by default.
        - schema:
            type: string
            enum:
              - cover
              - cut
              - qubo
              - maxQubo
              - symmetricQubo
          in: query
          name: objective
          required: false
          description: What the profit is. `cover`, the default, is the tax on the watched
            roads, and `cut` the weight of the cut. `qubo` minimises Σ q·xᵢ·xⱼ
            with loops as the linear terms, so the profit is minus the energy.
            `maxQubo` maximises it, and `symmetricQubo` minimises it with each
            pair counted twice. With any but `cover`, `k` defaults to N.
        - schema:
            type: string
            enum:
              - refuse
              - sum
              - once
              - twoWay
          in: query
          name: duplicates
          required: false
          description: 'For a road listed twice: add up its taxes, or count it once if
            they agree. `twoWay` counts a road and its reverse once if they
            agree to 0.1%, and adds up the rest. By default "refuse".'
        - schema:
            type: string
            enum:
              - refuse
              - drop
              - keep
          in: query
          name: loops
          required: false
          description: For a road from a junction to itself. With `keep`, a camera on that
            junction watches it. By default "refuse".
        - schema:
            type: string
            enum:
              - refuse
              - zero
              - drop
          in: query
          name: emptyTax
          required: false
          description: 'For a road without a tax: count it as 0, or leave it out. By
            default "refuse".'
        - schema:
            minItems: 1
            maxItems: 3
            type: array
            items:
              anyOf:
                - type: string
                  maxLength: 1000
                - type: integer
          in: query
          name: columns
          required: false
          description: The fields that hold from, to and the tax, by name or by position
            from 1. One names the tax alone. Two name the ends, and every road
            counts 1.
          style: form
          explode: false
        - schema:
            minItems: 1
            maxItems: 8
            type: array
            items:
              anyOf:
                - type: string
                  maxLength: 1000
                - type: integer
          in: query
          name: junctionColumns
          required: false
          description: "The fields of the junctions, where they have unusual names:
            id=NodeNo,x=East,y=North,cost=Price."
          style: form
          explode: false
        - schema:
            type: string
            enum:
              - check
              - exact
              - loose
          in: query
          name: spelling
          required: false
          description: For names that look like slips, such as Mill beside mill, 012
            beside 12, or NA. `check` refuses them, `exact` takes every name as
            written, and `loose` makes similar names one. By default "check".
        - schema:
            anyOf:
              - type: string
                maxLength: 1000
              - type: integer
          in: query
          name: sheet
          required: false
          description: The sheet of a workbook, by name or by position from 1, where
            several hold roads.
        - schema:
            type: string
            maxLength: 1000
          in: query
          name: layer
          required: false
          description: The layer of a GeoPackage or a zipped Shapefile, where several hold
            lines.
        - schema:
            type: number
            minimum: 0
          in: query
          name: joinWithin
          required: false
          description: "Ends of a layer's lines that are at most this many metres apart
            are one junction: 0.1 by default."
        - schema:
            type: string
            enum:
              - refuse
              - share
              - repeat
              - none
          in: query
          name: split
          required: false
          description: For a line that another meets at an inner vertex, which by default
            is refused. `share` cuts it there and divides its tax by length,
            `repeat` gives each piece the whole tax, and `none` leaves it whole.
        - schema:
            anyOf:
              - type: string
                maxLength: 1000
              - type: integer
          in: query
          name: crs
          required: false
          description: An EPSG code, for coordinates whose file names no system.
        - schema:
            type: string
            enum:
              - refuse
              - keep
              - drop
          in: query
          name: hiddenRows
          required: false
          description: For rows of a workbook that are hidden, as by a filter. By default
            "refuse".
        - schema:
            type: string
            maxLength: 40
          in: query
          name: charset
          required: false
          description: The encoding of text without a byte-order mark. By default, that of
            the Content-Type, or else UTF-8.
        - schema:
            type: string
            enum:
              - comma
              - semicolon
              - tab
              - pipe
              - space
          in: query
          name: delimiter
          required: false
          description: What separates the cells of a table. Detected by default.
        - schema:
            type: string
            enum:
              - point
              - comma
          in: query
          name: decimal
          required: false
          description: The decimal mark of the taxes. Detected by default.
        - schema:
            type: boolean
          in: query
          name: header
          required: false
          description: Whether a table has a header row. Detected by default.
      responses:
        "200":
          description: Profit and bound at each point.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CurveReply"
            text/csv:
              schema:
                type: string
                description: A row for each point.
                example: |
                  k,profit,upperBound,placed
                  1,60,60,1
        "400":
          description: "`invalid_option`: An option is not valid. `invalid_instance`: The
            instance cannot be read. `bad_request`: The request is malformed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: "`unauthorized`: An API key is needed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: "`forbidden`: Another site may not call the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: "`not_acceptable`: No acceptable reply format."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "408":
          description: "`request_timeout`: The request took too long to arrive."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: "`too_large`: The request is over a limit."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "415":
          description: "`unsupported_media_type`: The format is not supported."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: "`infeasible`: No set can meet the rules. `no_plan_found`: No set
            that meets the rules was found in time."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: "`rate_limited`: Too many requests."
          headers:
            Retry-After:
              schema:
                type: integer
              description: Seconds to wait before trying again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`worker_failed`: The worker failed. `internal`: Internal error."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`queue_full`: The queue is full. `shutting_down`: The service is
            shutting down. `queue_timeout`: No worker came free in time."
          headers:
            Retry-After:
              schema:
                type: integer
              description: Seconds to wait before trying again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/convert:
    post:
      operationId: convert
      summary: Show how an instance is read
      tags:
        - Instances
      description: "Takes an instance in any format, and returns it without solving
        it: as JSON, or with its rules as a model for another solver."
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ConvertRequest"
          text/plain:
            schema:
              type: string
              description: "The input format of the contest: `N M K`, then M lines `u v c`,
                junctions counted from 1."
              example: |
                4 4 1
                1 2 10
                2 3 20
                3 4 30
                4 1 30
          text/csv:
            schema:
              type: string
              description: A row for each road. Under a header such as `from,to,tax`,
                junctions may be names, and K comes from the option `k`. Without
                that option, the first row may be `N M K`, as in the example.
              example: |
                4,4,1
                1,2,10
                2,3,20
                3,4,30
                4,1,30
          text/tab-separated-values:
            schema:
              type: string
              description: A row for each road. Under a header such as `from,to,tax`,
                junctions may be names, and K comes from the option `k`. Without
                that option, the first row may be `N M K`, as in the example.
              example: |
                4	4	1
                1	2	10
                2	3	20
                3	4	30
                4	1	30
          application/octet-stream:
            schema:
              type: string
              description: An instance in any format, gzipped or not.
              format: binary
          multipart/form-data:
            schema:
              type: object
              properties:
                instance:
                  type: string
                  description: An instance in any format, gzipped or not.
                  format: binary
                junctions:
                  type: string
                  description: "A table or a layer of points: id, x, y, cost, value, group, rule,
                    label."
                  format: binary
              required:
                - instance
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema:
              type: string
              description: The roads as a workbook.
              format: binary
          application/geopackage+sqlite3:
            schema:
              type: string
              description: The roads as a GeoPackage.
              format: binary
          application/geo+json:
            schema:
              type: string
              description: The roads as GeoJSON.
              format: binary
          application/graphml+xml:
            schema:
              type: string
              description: The roads as GraphML.
              format: binary
      parameters:
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Junction"
          in: query
          name: existing
          required: false
          description: Cameras that stand and are paid for. They count in quotas, but not
            in K or the money.
          style: form
          explode: true
          example: []
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Junction"
          in: query
          name: required
          required: false
          description: Junctions that must have a camera. They count towards K.
          style: form
          explode: true
          example: []
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Junction"
          in: query
          name: forbidden
          required: false
          description: Junctions that must not have a camera.
          style: form
          explode: true
          example: []
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Junction"
          in: query
          name: start
          required: false
          description: The present plan. If it obeys the rules, the answer is never worse.
          style: form
          explode: true
          example: []
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Junction"
          in: query
          name: candidates
          required: false
          description: Only these, and the required and existing ones, may have a camera.
          style: form
          explode: true
          example: []
        - schema:
            type: number
            minimum: 0
          in: query
          name: moneyBudget
          required: false
          description: The most that the new cameras' costs may add up to. `k` then
            defaults to the number of junctions.
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Quota"
          in: query
          name: quotas
          required: false
          description: "The fewest and the most cameras in a group. In a query: North:2:5,
            or North::5."
          style: form
          explode: true
          example: []
        - schema:
            type: integer
            minimum: 0
          in: query
          name: minPerGroup
          required: false
          description: The fewest cameras in each group whose quota names none.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxPerGroup
          required: false
          description: The most cameras in each group whose quota names none.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: minCameras
          required: false
          description: The fewest cameras, counted as K is. With `k` the same, exactly
            that many.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxRemoved
          required: false
          description: At most this many of the cameras in `start` may go, beside those
            whose junction is gone.
        - schema:
            type: array
            items:
              minItems: 2
              maxItems: 2
              type: array
              items:
                $ref: "#/components/schemas/Junction"
          in: query
          name: apart
          required: false
          description: "Pairs of junctions that may not both have a camera, unless both
            are existing. In a query: Mill,Inn."
          style: form
          explode: true
          example: []
        - schema:
            type: integer
            minimum: 0
          in: query
          name: minHops
          required: false
          description: "Any two cameras are at least this many roads apart, unless both
            are existing: 2 means not adjacent."
        - schema:
            type: number
            minimum: 0
          in: query
          name: minDistance
          required: false
          description: Any two cameras are at least this many metres apart on the ground,
            unless both are existing. It needs coordinates.
        - schema:
            type: integer
            minimum: 0
            maximum: 3600000
          in: query
          name: maxWaitMs
          required: false
          description: The longest wait for a reader and a worker together, after which
            the reply is a 503. By default 10000.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: k
          required: false
          description: The most cameras allowed. It overrides the K of the instance.
        - schema:
            type: string
            enum:
              - workbook
              - shapefile
              - geopackage
              - geojson
              - esriJson
              - nodeLink
              - json
              - graphml
              - tntp
              - matrixMarket
              - qubo
              - dimacs
              - matrix
              - table
              - edgeList
              - judge
          in: query
          name: format
          required: false
          description: The format of the instance. Detected by default.
        - schema:
            type: string
            enum:
              - cover
              - cut
              - qubo
              - maxQubo
              - symmetricQubo
          in: query
          name: objective
          required: false
          description: What the profit is. `cover`, the default, is the tax on the watched
            roads, and `cut` the weight of the cut. `qubo` minimises Σ q·xᵢ·xⱼ
            with loops as the linear terms, so the profit is minus the energy.
            `maxQubo` maximises it, and `symmetricQubo` minimises it with each
            pair counted twice. With any but `cover`, `k` defaults to N.
        - schema:
            type: string
            enum:
              - refuse
              - sum
              - once
              - twoWay
          in: query
          name: duplicates
          required: false
          description: 'For a road listed twice: add up its taxes, or count it once if
            they agree. `twoWay` counts a road and its reverse once if they
            agree to 0.1%, and adds up the rest. By default "refuse".'
        - schema:
            type: string
            enum:
              - refuse
              - drop
              - keep
          in: query
          name: loops
          required: false
          description: For a road from a junction to itself. With `keep`, a camera on that
            junction watches it. By default "refuse".
        - schema:
            type: string
            enum:
              - refuse
              - zero
              - drop
          in: query
          name: emptyTax
          required: false
          description: 'For a road without a tax: count it as 0, or leave it out. By
            default "refuse".'
        - schema:
            minItems: 1
            maxItems: 3
            type: array
            items:
              anyOf:
                - type: string
                  maxLength: 1000
                - type: integer
          in: query
          name: columns
          required: false
          description: The fields that hold from, to and the tax, by name or by position
            from 1. One names the tax alone. Two name the ends, and every road
            counts 1.
          style: form
          explode: false
        - schema:
            minItems: 1
            maxItems: 8
            type: array
            items:
              anyOf:
                - type: string
                  maxLength: 1000
                - type: integer
          in: query
          name: junctionColumns
          required: false
          description: "The fields of the junctions, where they have unusual names:
            id=NodeNo,x=East,y=North,cost=Price."
          style: form
          explode: false
        - schema:
            type: string
            enum:
              - check
              - exact
              - loose
          in: query
          name: spelling
          required: false
          description: For names that look like slips, such as Mill beside mill, 012
            beside 12, or NA. `check` refuses them, `exact` takes every name as
            written, and `loose` makes similar names one. By default "check".
        - schema:
            anyOf:
              - type: string
                maxLength: 1000
              - type: integer
          in: query
          name: sheet
          required: false
          description: The sheet of a workbook, by name or by position from 1, where
            several hold roads.
        - schema:
            type: string
            maxLength: 1000
          in: query
          name: layer
          required: false
          description: The layer of a GeoPackage or a zipped Shapefile, where several hold
            lines.
        - schema:
            type: number
            minimum: 0
          in: query
          name: joinWithin
          required: false
          description: "Ends of a layer's lines that are at most this many metres apart
            are one junction: 0.1 by default."
        - schema:
            type: string
            enum:
              - refuse
              - share
              - repeat
              - none
          in: query
          name: split
          required: false
          description: For a line that another meets at an inner vertex, which by default
            is refused. `share` cuts it there and divides its tax by length,
            `repeat` gives each piece the whole tax, and `none` leaves it whole.
        - schema:
            anyOf:
              - type: string
                maxLength: 1000
              - type: integer
          in: query
          name: crs
          required: false
          description: An EPSG code, for coordinates whose file names no system.
        - schema:
            type: string
            enum:
              - refuse
              - keep
              - drop
          in: query
          name: hiddenRows
          required: false
          description: For rows of a workbook that are hidden, as by a filter. By default
            "refuse".
        - schema:
            type: string
            maxLength: 40
          in: query
          name: charset
          required: false
          description: The encoding of text without a byte-order mark. By default, that of
            the Content-Type, or else UTF-8.
        - schema:
            type: string
            enum:
              - comma
              - semicolon
              - tab
              - pipe
              - space
          in: query
          name: delimiter
          required: false
          description: What separates the cells of a table. Detected by default.
        - schema:
            type: string
            enum:
              - point
              - comma
          in: query
          name: decimal
          required: false
          description: The decimal mark of the taxes. Detected by default.
        - schema:
            type: boolean
          in: query
          name: header
          required: false
          description: Whether a table has a header row. Detected by default.
      responses:
        "200":
          description: The same instance.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Conversion"
            text/x-lp:
              schema:
                type: string
                description: The model with its rules, in CPLEX LP format.
                example: |
                  Maximize
                   profit: + 0 x1 + 0 x2 + 10 w1
        "400":
          description: "`invalid_option`: An option is not valid. `invalid_instance`: The
            instance cannot be read. `bad_request`: The request is malformed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: "`unauthorized`: An API key is needed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: "`forbidden`: Another site may not call the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: "`not_acceptable`: No acceptable reply format."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "408":
          description: "`request_timeout`: The request took too long to arrive."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: "`too_large`: The request is over a limit."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "415":
          description: "`unsupported_media_type`: The format is not supported."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: "`rate_limited`: Too many requests."
          headers:
            Retry-After:
              schema:
                type: integer
              description: Seconds to wait before trying again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`worker_failed`: The worker failed. `internal`: Internal error."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`queue_full`: The queue is full. `shutting_down`: The service is
            shutting down. `queue_timeout`: No worker came free in time."
          headers:
            Retry-After:
              schema:
                type: integer
              description: Seconds to wait before trying again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/generate:
    get:
      operationId: generate
      summary: Make an instance
      tags:
        - Instances
      description: Draws a random or structured instance. The same options give the
        same one.
      parameters:
        - schema:
            default: uniform
            type: string
            enum:
              - uniform
              - complete
              - tree
              - path
              - cycle
              - star
              - grid
              - band
              - ktree
              - hubs
              - bipartite
              - cliques
              - chain
              - city
          in: query
          name: shape
          required: false
          description: "`uniform` is method A of the contest: random pairs. In JSON, a
            `city` has coordinates, costs and groups."
        - schema:
            type: integer
            minimum: 1
            default: 100
          in: query
          name: n
          required: false
          description: Junctions.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: m
          required: false
          description: "Roads: 3 a junction by default. Other shapes than `uniform` fix it."
        - schema:
            type: integer
            minimum: 0
          in: query
          name: k
          required: false
          description: "The most cameras allowed: a tenth of the junctions by default."
        - schema:
            type: integer
            minimum: 0
            default: 1
          in: query
          name: seed
          required: false
          description: The same options and seed give the same instance.
        - schema:
            type: boolean
            default: false
          in: query
          name: connected
          required: false
          description: Keep a `uniform` graph connected. Other shapes always are.
        - schema:
            type: integer
            minimum: 1
          in: query
          name: width
          required: false
          description: For `grid`, `band`, `ktree`, `hubs`, `bipartite`, `cliques`,
            `chain` and `city`.
        - schema:
            type: integer
            minimum: -1000000000
            maximum: 1000000000
            default: -998
          in: query
          name: minTax
          required: false
          description: The lowest tax.
        - schema:
            type: integer
            minimum: -1000000000
            maximum: 1000000000
            default: 1000
          in: query
          name: maxTax
          required: false
          description: The highest tax.
        - schema:
            type: integer
            minimum: 0
            maximum: 3600000
            default: 10000
          in: query
          name: maxWaitMs
          required: false
          description: The longest wait for a reader and a worker together, after which
            the reply is a 503.
      responses:
        "200":
          description: An instance, ready to post back.
          content:
            text/plain:
              schema:
                type: string
                description: "The input format of the contest: `N M K`, then M lines `u v c`,
                  junctions counted from 1."
                example: |
                  4 4 1
                  1 2 10
                  2 3 20
                  3 4 30
                  4 1 30
            application/json:
              schema:
                $ref: "#/components/schemas/Instance"
        "400":
          description: "`invalid_option`: An option is not valid."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: "`unauthorized`: An API key is needed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: "`forbidden`: Another site may not call the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: "`not_acceptable`: No acceptable reply format."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: "`too_large`: The request is over a limit."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: "`rate_limited`: Too many requests."
          headers:
            Retry-After:
              schema:
                type: integer
              description: Seconds to wait before trying again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`worker_failed`: The worker failed. `internal`: Internal error."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`queue_full`: The queue is full. `shutting_down`: The service is
            shutting down. `queue_timeout`: No worker came free in time."
          headers:
            Retry-After:
              schema:
                type: integer
              description: Seconds to wait before trying again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/jobs:
    post:
      operationId: submitJob
      summary: Start a long solve or curve
      tags:
        - Jobs
      description: Takes the same input as `/v1/solve` or `/v1/curve`, with a longer
        limit on the budget. `maxWaitMs` has no effect.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SolveRequest"
          text/plain:
            schema:
              type: string
              description: "The input format of the contest: `N M K`, then M lines `u v c`,
                junctions counted from 1."
              example: |
                4 4 1
                1 2 10
                2 3 20
                3 4 30
                4 1 30
          text/csv:
            schema:
              type: string
              description: A row for each road. Under a header such as `from,to,tax`,
                junctions may be names, and K comes from the option `k`. Without
                that option, the first row may be `N M K`, as in the example.
              example: |
                4,4,1
                1,2,10
                2,3,20
                3,4,30
                4,1,30
          text/tab-separated-values:
            schema:
              type: string
              description: A row for each road. Under a header such as `from,to,tax`,
                junctions may be names, and K comes from the option `k`. Without
                that option, the first row may be `N M K`, as in the example.
              example: |
                4	4	1
                1	2	10
                2	3	20
                3	4	30
                4	1	30
          application/octet-stream:
            schema:
              type: string
              description: An instance in any format, gzipped or not.
              format: binary
          multipart/form-data:
            schema:
              type: object
              properties:
                instance:
                  type: string
                  description: An instance in any format, gzipped or not.
                  format: binary
                junctions:
                  type: string
                  description: "A table or a layer of points: id, x, y, cost, value, group, rule,
                    label."
                  format: binary
              required:
                - instance
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema:
              type: string
              description: The roads as a workbook.
              format: binary
          application/geopackage+sqlite3:
            schema:
              type: string
              description: The roads as a GeoPackage.
              format: binary
          application/geo+json:
            schema:
              type: string
              description: The roads as GeoJSON.
              format: binary
          application/graphml+xml:
            schema:
              type: string
              description: The roads as GraphML.
              format: binary
      parameters:
        - schema:
            type: string
            enum:
              - solve
              - curve
          in: query
          name: kind
          required: false
          description: "`solve` by default. A `curve` takes the options of `/v1/curve`."
        - schema:
            type: string
            minLength: 1
            maxLength: 256
          in: query
          name: label
          required: false
          description: Your own text. It comes back with the job, and filters the list.
        - schema:
            type: string
            maxLength: 2048
          in: query
          name: callbackUrl
          required: false
          description: Gets a signed POST when the job ends. Its host must be among those
            that the operator lists.
        - schema:
            type: string
            enum:
              - k
              - money
          in: query
          name: over
          required: false
          description: "What the curve varies: K, which is the default, or the money up to
            `moneyBudget`."
        - schema:
            type: number
            minimum: 0
          in: query
          name: step
          required: false
          description: The distance between points. By default, the smallest that gives at
            most 100 values of K, or the smallest round sum that gives at most
            20 budgets.
        - schema:
            type: number
            minimum: 0
            maximum: 1
          in: query
          name: share
          required: false
          description: "Add `fewest`: the first point that reaches this share of the
            profit of the last. Without `step`, the curve gains up to two points
            that make it exact."
        - schema:
            type: integer
            minimum: 1
          in: query
          name: timeBudgetMs
          required: false
          description: "Time on a worker, set-up included: 1000 unless the service is
            configured otherwise."
        - schema:
            type: string
            enum:
              - auto
              - full
          in: query
          name: effort
          required: false
          description: '`auto` returns once more time is very unlikely to help. `full`
            stops early only for a proof. By default "auto".'
        - schema:
            type: integer
            minimum: 0
          in: query
          name: seed
          required: false
          description: With `workLimit` and one thread, the same seed gives the same
            answer on any machine. By default 1.
        - schema:
            type: integer
            minimum: 1
          in: query
          name: workLimit
          required: false
          description: Stop after this much `solver.work`, which ignores the clock.
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Junction"
          in: query
          name: existing
          required: false
          description: Cameras that stand and are paid for. They count in quotas, but not
            in K or the money.
          style: form
          explode: true
          example: []
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Junction"
          in: query
          name: required
          required: false
          description: Junctions that must have a camera. They count towards K.
          style: form
          explode: true
          example: []
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Junction"
          in: query
          name: forbidden
          required: false
          description: Junctions that must not have a camera.
          style: form
          explode: true
          example: []
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Junction"
          in: query
          name: start
          required: false
          description: The present plan. If it obeys the rules, the answer is never worse.
          style: form
          explode: true
          example: []
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Junction"
          in: query
          name: candidates
          required: false
          description: Only these, and the required and existing ones, may have a camera.
          style: form
          explode: true
          example: []
        - schema:
            type: number
            minimum: 0
          in: query
          name: moneyBudget
          required: false
          description: The most that the new cameras' costs may add up to. `k` then
            defaults to the number of junctions.
        - schema:
            type: array
            items:
              $ref: "#/components/schemas/Quota"
          in: query
          name: quotas
          required: false
          description: "The fewest and the most cameras in a group. In a query: North:2:5,
            or North::5."
          style: form
          explode: true
          example: []
        - schema:
            type: integer
            minimum: 0
          in: query
          name: minPerGroup
          required: false
          description: The fewest cameras in each group whose quota names none.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxPerGroup
          required: false
          description: The most cameras in each group whose quota names none.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: minCameras
          required: false
          description: The fewest cameras, counted as K is. With `k` the same, exactly
            that many.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxRemoved
          required: false
          description: At most this many of the cameras in `start` may go, beside those
            whose junction is gone.
        - schema:
            type: array
            items:
              minItems: 2
              maxItems: 2
              type: array
              items:
                $ref: "#/components/schemas/Junction"
          in: query
          name: apart
          required: false
          description: "Pairs of junctions that may not both have a camera, unless both
            are existing. In a query: Mill,Inn."
          style: form
          explode: true
          example: []
        - schema:
            type: integer
            minimum: 0
          in: query
          name: minHops
          required: false
          description: "Any two cameras are at least this many roads apart, unless both
            are existing: 2 means not adjacent."
        - schema:
            type: number
            minimum: 0
          in: query
          name: minDistance
          required: false
          description: Any two cameras are at least this many metres apart on the ground,
            unless both are existing. It needs coordinates.
        - schema:
            type: boolean
          in: query
          name: trace
          required: false
          description: "Add `solver.trace`: what each method did, or why it was not run."
        - schema:
            type: integer
            minimum: 0
            maximum: 3600000
          in: query
          name: maxWaitMs
          required: false
          description: The longest wait for a reader and a worker together, after which
            the reply is a 503. By default 10000.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: k
          required: false
          description: The most cameras allowed. It overrides the K of the instance.
        - schema:
            type: string
            enum:
              - workbook
              - shapefile
              - geopackage
              - geojson
              - esriJson
              - nodeLink
              - json
              - graphml
              - tntp
              - matrixMarket
              - qubo
              - dimacs
              - matrix
              - table
              - edgeList
              - judge
          in: query
          name: format
          required: false
          description: The format of the instance. Detected by default.
        - schema:
            type: string
            enum:
              - cover
              - cut
              - qubo
              - maxQubo
              - symmetricQubo
          in: query
          name: objective
          required: false
          description: What the profit is. `cover`, the default, is the tax on the watched
            roads, and `cut` the weight of the cut. `qubo` minimises Σ q·xᵢ·xⱼ
            with loops as the linear terms, so the profit is minus the energy.
            `maxQubo` maximises it, and `symmetricQubo` minimises it with each
            pair counted twice. With any but `cover`, `k` defaults to N.
        - schema:
            type: string
            enum:
              - refuse
              - sum
              - once
              - twoWay
          in: query
          name: duplicates
          required: false
          description: 'For a road listed twice: add up its taxes, or count it once if
            they agree. `twoWay` counts a road and its reverse once if they
            agree to 0.1%, and adds up the rest. By default "refuse".'
        - schema:
            type: string
            enum:
              - refuse
              - drop
              - keep
          in: query
          name: loops
          required: false
          description: For a road from a junction to itself. With `keep`, a camera on that
            junction watches it. By default "refuse".
        - schema:
            type: string
            enum:
              - refuse
              - zero
              - drop
          in: query
          name: emptyTax
          required: false
          description: 'For a road without a tax: count it as 0, or leave it out. By
            default "refuse".'
        - schema:
            minItems: 1
            maxItems: 3
            type: array
            items:
              anyOf:
                - type: string
                  maxLength: 1000
                - type: integer
          in: query
          name: columns
          required: false
          description: The fields that hold from, to and the tax, by name or by position
            from 1. One names the tax alone. Two name the ends, and every road
            counts 1.
          style: form
          explode: false
        - schema:
            minItems: 1
            maxItems: 8
            type: array
            items:
              anyOf:
                - type: string
                  maxLength: 1000
                - type: integer
          in: query
          name: junctionColumns
          required: false
          description: "The fields of the junctions, where they have unusual names:
            id=NodeNo,x=East,y=North,cost=Price."
          style: form
          explode: false
        - schema:
            type: string
            enum:
              - check
              - exact
              - loose
          in: query
          name: spelling
          required: false
          description: For names that look like slips, such as Mill beside mill, 012
            beside 12, or NA. `check` refuses them, `exact` takes every name as
            written, and `loose` makes similar names one. By default "check".
        - schema:
            anyOf:
              - type: string
                maxLength: 1000
              - type: integer
          in: query
          name: sheet
          required: false
          description: The sheet of a workbook, by name or by position from 1, where
            several hold roads.
        - schema:
            type: string
            maxLength: 1000
          in: query
          name: layer
          required: false
          description: The layer of a GeoPackage or a zipped Shapefile, where several hold
            lines.
        - schema:
            type: number
            minimum: 0
          in: query
          name: joinWithin
          required: false
          description: "Ends of a layer's lines that are at most this many metres apart
            are one junction: 0.1 by default."
        - schema:
            type: string
            enum:
              - refuse
              - share
              - repeat
              - none
          in: query
          name: split
          required: false
          description: For a line that another meets at an inner vertex, which by default
            is refused. `share` cuts it there and divides its tax by length,
            `repeat` gives each piece the whole tax, and `none` leaves it whole.
        - schema:
            anyOf:
              - type: string
                maxLength: 1000
              - type: integer
          in: query
          name: crs
          required: false
          description: An EPSG code, for coordinates whose file names no system.
        - schema:
            type: string
            enum:
              - refuse
              - keep
              - drop
          in: query
          name: hiddenRows
          required: false
          description: For rows of a workbook that are hidden, as by a filter. By default
            "refuse".
        - schema:
            type: string
            maxLength: 40
          in: query
          name: charset
          required: false
          description: The encoding of text without a byte-order mark. By default, that of
            the Content-Type, or else UTF-8.
        - schema:
            type: string
            enum:
              - comma
              - semicolon
              - tab
              - pipe
              - space
          in: query
          name: delimiter
          required: false
          description: What separates the cells of a table. Detected by default.
        - schema:
            type: string
            enum:
              - point
              - comma
          in: query
          name: decimal
          required: false
          description: The decimal mark of the taxes. Detected by default.
        - schema:
            type: boolean
          in: query
          name: header
          required: false
          description: Whether a table has a header row. Detected by default.
        - schema:
            type: number
          in: query
          name: target
          required: false
          description: Stop once the profit reaches this.
        - schema:
            type: number
            minimum: 0
          in: query
          name: gap
          required: false
          description: "Stop once the gap is at most this: 0.01 is 1%."
        - schema:
            type: integer
            minimum: 0
            maximum: 20
          in: query
          name: alternatives
          required: false
          description: Add up to this many other plans, each the best that differs enough
            from all before it.
        - schema:
            type: integer
            minimum: 1
          in: query
          name: minDifference
          required: false
          description: "An alternative leaves out at least this many cameras of each
            earlier plan: 1 by default."
        - schema:
            type: boolean
          in: query
          name: sensitivity
          required: false
          description: Add what the best plan would lose if each camera were forbidden.
        - schema:
            type: boolean
          in: query
          name: explain
          required: false
          description: Add what each camera contributes, and what is left unwatched. By
            default false.
        - schema:
            type: integer
            minimum: 1
            maximum: 1024
          in: query
          name: threads
          required: false
          description: The most workers to use. Extra ones join only if idle. By default 1.
        - schema:
            type: string
            pattern: ^.{1,255}$
          in: header
          name: idempotency-key
          required: false
          description: The same key, instance and options give the same job for as long as
            it is kept.
      responses:
        "202":
          description: The job is stored, and will survive a crash.
          headers:
            Location:
              schema:
                type: string
              description: The path of the job.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JobSummary"
        "400":
          description: "`invalid_option`: An option is not valid. `invalid_instance`: The
            instance cannot be read. `bad_request`: The request is malformed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: "`unauthorized`: An API key is needed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: "`forbidden`: Another site may not call the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: "`not_acceptable`: No acceptable reply format."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "408":
          description: "`request_timeout`: The request took too long to arrive."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: "`conflict`: The request conflicts with an earlier one."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: "`too_large`: The request is over a limit."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "415":
          description: "`unsupported_media_type`: The format is not supported."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: "`rate_limited`: Too many requests."
          headers:
            Retry-After:
              schema:
                type: integer
              description: Seconds to wait before trying again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`worker_failed`: The worker failed. `internal`: Internal error."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`queue_full`: The queue is full. `shutting_down`: The service is
            shutting down. `store_unavailable`: The job store is unavailable."
          headers:
            Retry-After:
              schema:
                type: integer
              description: Seconds to wait before trying again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      callbacks:
        jobEnded:
          "{$request.query.callbackUrl}":
            post:
              operationId: receiveCallback
              summary: A job has ended
              description: Signed as Standard Webhooks sets out. It can arrive twice.
                `callbackUrl` may also stand in a JSON body.
              security: []
              parameters:
                - name: webhook-id
                  in: header
                  required: true
                  description: "`job_` and the id of the job. It is the same at each attempt."
                  schema:
                    type: string
                - name: webhook-timestamp
                  in: header
                  required: true
                  description: The time of this attempt, in seconds since the epoch.
                  schema:
                    type: string
                - name: webhook-signature
                  in: header
                  required: true
                  description: For each secret, `v1,` and the HMAC-SHA256 of `ID.TIMESTAMP.BODY`
                    in base64. Spaces part them.
                  schema:
                    type: string
                - name: traceparent
                  in: header
                  required: false
                  description: That of the submission, if it had one.
                  schema:
                    type: string
              requestBody:
                required: true
                content:
                  application/json:
                    schema:
                      $ref: "#/components/schemas/CallbackEvent"
              responses:
                "410":
                  description: No further attempt is made.
                2XX:
                  description: Delivered.
                default:
                  description: It is tried again, eight times in all, as it is after ten seconds
                    without a reply.
                  headers:
                    Retry-After:
                      description: Seconds or a date, up to a day ahead.
                      schema:
                        type: string
    get:
      operationId: listJobs
      summary: List your jobs
      tags:
        - Jobs
      parameters:
        - schema:
            type: string
            enum:
              - queued
              - running
              - succeeded
              - cancelled
              - failed
          in: query
          name: state
          required: false
          description: Only jobs in this state.
        - schema:
            type: string
            minLength: 1
            maxLength: 256
          in: query
          name: label
          required: false
          description: Only jobs with exactly this label.
        - schema:
            type: integer
            minimum: 1
            maximum: 200
            default: 50
          in: query
          name: limit
          required: false
          description: The most jobs on a page.
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: query
          name: cursor
          required: false
          description: The `nextCursor` of the page before.
      responses:
        "200":
          description: One page.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JobPage"
        "400":
          description: "`invalid_option`: An option is not valid."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: "`unauthorized`: An API key is needed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: "`forbidden`: Another site may not call the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: "`rate_limited`: Too many requests."
          headers:
            Retry-After:
              schema:
                type: integer
              description: Seconds to wait before trying again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`internal`: Internal error."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`store_unavailable`: The job store is unavailable."
          headers:
            Retry-After:
              schema:
                type: integer
              description: Seconds to wait before trying again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/jobs/{id}:
    get:
      operationId: getJob
      summary: Look at a job, or wait for its end
      tags:
        - Jobs
      parameters:
        - schema:
            type: integer
            minimum: 0
            maximum: 60000
            default: 0
          in: query
          name: waitMs
          required: false
          description: Wait up to this long for the job to end.
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: From the reply to the submission.
      responses:
        "200":
          description: The job as it stands.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        "400":
          description: "`invalid_option`: An option is not valid."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: "`unauthorized`: An API key is needed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: "`forbidden`: Another site may not call the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: "`not_found`: Not found."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: "`rate_limited`: Too many requests."
          headers:
            Retry-After:
              schema:
                type: integer
              description: Seconds to wait before trying again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`internal`: Internal error."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`store_unavailable`: The job store is unavailable. `queue_full`:
            The queue is full. `shutting_down`: The service is shutting down."
          headers:
            Retry-After:
              schema:
                type: integer
              description: Seconds to wait before trying again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: deleteJob
      summary: Stop a job and forget it
      tags:
        - Jobs
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: From the reply to the submission.
      responses:
        "204":
          description: The job is gone.
        "401":
          description: "`unauthorized`: An API key is needed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: "`forbidden`: Another site may not call the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: "`not_found`: Not found."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: "`rate_limited`: Too many requests."
          headers:
            Retry-After:
              schema:
                type: integer
              description: Seconds to wait before trying again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`internal`: Internal error."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`store_unavailable`: The job store is unavailable."
          headers:
            Retry-After:
              schema:
                type: integer
              description: Seconds to wait before trying again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/jobs/{id}/result:
    get:
      operationId: getJobResult
      summary: Get a job's result alone
      tags:
        - Jobs
      description: The best so far, in any format that a solve or a curve offers.
        `Accept` picks it.
      parameters:
        - schema:
            type: integer
            minimum: 0
            maximum: 60000
            default: 0
          in: query
          name: waitMs
          required: false
          description: Wait up to this long for the job to end.
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: From the reply to the submission.
      responses:
        "200":
          description: The result.
          content:
            application/json:
              schema:
                anyOf:
                  - $ref: "#/components/schemas/JobResult"
                  - $ref: "#/components/schemas/CurveJobResult"
            text/plain:
              schema:
                type: string
                description: "The output format of the contest: the count, then the junctions."
                example: |
                  1
                  4
            text/csv:
              schema:
                type: string
                description: A row for each camera, with what is known of its junction. Removed
                  cameras and alternatives follow.
                example: |
                  junction
                  4
            application/geo+json:
              schema:
                type: object
                properties:
                  type:
                    type: string
                    enum:
                      - FeatureCollection
                  features:
                    type: array
                    items:
                      type: object
                      properties: {}
                      additionalProperties: {}
                required:
                  - type
                  - features
                additionalProperties: {}
                description: Cameras as points, and roads as lines. It needs coordinates.
        "400":
          description: "`invalid_option`: An option is not valid."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: "`unauthorized`: An API key is needed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: "`forbidden`: Another site may not call the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: "`not_found`: Not found."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: "`not_acceptable`: No acceptable reply format."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: "`conflict`: The request conflicts with an earlier one."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: "`too_large`: The request is over a limit."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: "`rate_limited`: Too many requests."
          headers:
            Retry-After:
              schema:
                type: integer
              description: Seconds to wait before trying again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`worker_failed`: The worker failed. `internal`: Internal error."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`queue_timeout`: No worker came free in time. `store_unavailable`:
            The job store is unavailable. `queue_full`: The queue is full.
            `shutting_down`: The service is shutting down."
          headers:
            Retry-After:
              schema:
                type: integer
              description: Seconds to wait before trying again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/jobs/{id}/events:
    get:
      operationId: watchJob
      summary: Watch a job improve
      tags:
        - Jobs
      description: Starts from the current best set. A finished job replays its last event.
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: From the reply to the submission.
      responses:
        "200":
          description: Server-sent events.
          content:
            text/event-stream:
              schema:
                type: string
                description: "`progress` events (a Progress each, at most ten a second), then
                  one `result` (a SolveReply) or one `error` (a Problem). A slow
                  reader skips to the newest. Comment lines are heartbeats."
                example: >+
                  event: progress

                  data:
                  {"profit":60,"upperBound":60,"cameras":[4],"elapsedMs":0.1}

        "204":
          description: "`Last-Event-ID` says that the caller has had the last event."
        "401":
          description: "`unauthorized`: An API key is needed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: "`forbidden`: Another site may not call the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: "`not_found`: Not found."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: "`rate_limited`: Too many requests."
          headers:
            Retry-After:
              schema:
                type: integer
              description: Seconds to wait before trying again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`internal`: Internal error."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`store_unavailable`: The job store is unavailable. `queue_full`:
            The queue is full. `shutting_down`: The service is shutting down."
          headers:
            Retry-After:
              schema:
                type: integer
              description: Seconds to wait before trying again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/jobs/{id}/cancel:
    post:
      operationId: cancelJob
      summary: Stop a job and keep its best set
      tags:
        - Jobs
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: From the reply to the submission.
      responses:
        "200":
          description: The job, which has now ended. Its `result` is left out if the queue
            has no room for it.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        "401":
          description: "`unauthorized`: An API key is needed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: "`forbidden`: Another site may not call the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: "`not_found`: Not found."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: "`rate_limited`: Too many requests."
          headers:
            Retry-After:
              schema:
                type: integer
              description: Seconds to wait before trying again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`internal`: Internal error."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`store_unavailable`: The job store is unavailable."
          headers:
            Retry-After:
              schema:
                type: integer
              description: Seconds to wait before trying again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/callback-secrets:
    get:
      operationId: getCallbackSecrets
      summary: Get the secrets that sign your callbacks
      tags:
        - Jobs
      description: They belong to your API key. No other caller's callback is signed
        with them.
      responses:
        "200":
          description: There are two while the operator changes `CALLBACK_SECRET`. Either
            checks a callback.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CallbackSecrets"
        "401":
          description: "`unauthorized`: An API key is needed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: "`forbidden`: Another site may not call the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: "`not_found`: Not found."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: "`rate_limited`: Too many requests."
          headers:
            Retry-After:
              schema:
                type: integer
              description: Seconds to wait before trying again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`internal`: Internal error."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/info:
    get:
      operationId: getInfo
      summary: Show the version and the limits
      tags:
        - Service
      responses:
        "200":
          description: How this process is set up.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Info"
        "401":
          description: "`unauthorized`: An API key is needed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: "`forbidden`: Another site may not call the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: "`rate_limited`: Too many requests."
          headers:
            Retry-After:
              schema:
                type: integer
              description: Seconds to wait before trying again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`internal`: Internal error."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /healthz:
    get:
      operationId: getHealth
      summary: Liveness
      tags:
        - Service
      security: []
      responses:
        "200":
          description: The process answers.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Probe"
  /readyz:
    get:
      operationId: getReadiness
      summary: Readiness
      tags:
        - Service
      description: "A full queue or an absent job store leaves it ready: callers get a
        prompt 503 for those."
      security: []
      responses:
        "200":
          description: The workers are warm.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Probe"
        "503":
          description: "`shutting_down`: The service is shutting down."
          headers:
            Retry-After:
              schema:
                type: integer
              description: Seconds to wait before trying again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /metrics:
    get:
      operationId: getMetrics
      summary: Prometheus metrics
      tags:
        - Service
      responses:
        "200":
          description: The metrics of this process.
          content:
            text/plain:
              schema:
                type: string
                description: The text format of Prometheus.
                example: |
                  leafwatch_queue_depth 0
        "401":
          description: "`unauthorized`: An API key is needed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: "`forbidden`: Another site may not call the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: "`rate_limited`: Too many requests."
          headers:
            Retry-After:
              schema:
                type: integer
              description: Seconds to wait before trying again.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`internal`: Internal error."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
servers:
  - url: /
security:
  - {}
  - apiKey: []
tags:
  - name: Solving
    description: Answers within the request.
  - name: Instances
    description: Making and converting instances.
  - name: Jobs
    description: Long solves that outlive requests and restarts.
  - name: Service
    description: For operators.
