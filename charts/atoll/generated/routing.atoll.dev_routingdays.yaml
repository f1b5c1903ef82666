---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  annotations:
    controller-gen.kubebuilder.io/version: v0.23.0
  name: routingdays.routing.atoll.dev
spec:
  group: routing.atoll.dev
  names:
    categories:
    - atoll
    kind: RoutingDay
    listKind: RoutingDayList
    plural: routingdays
    shortNames:
    - rday
    singular: routingday
  scope: Namespaced
  versions:
  - additionalPrinterColumns:
    - jsonPath: .spec.plan
      name: Plan
      type: string
    - jsonPath: .spec.date
      name: Date
      type: string
    - jsonPath: .spec.now
      name: Now
      type: string
    - jsonPath: .metadata.creationTimestamp
      name: Age
      type: date
    name: v1alpha1
    schema:
      openAPIV3Schema:
        description: |-
          RoutingDay holds what has happened during one day of a plan. The operator lays it over the plan's
          spec while the two have the same date. It belongs to the depot, and is never kept in Git.
        properties:
          apiVersion:
            description: |-
              APIVersion defines the versioned schema of this representation of an object.
              Servers should convert recognized schemas to the latest internal value, and
              may reject unrecognized values.
              More info: https://git.k8s.io/community/contributors/devel/sig-architecture/api-conventions.md#resources
            type: string
          kind:
            description: |-
              Kind is a string value representing the REST resource this object represents.
              Servers may infer this from the endpoint the client submits requests to.
              Cannot be updated.
              In CamelCase.
              More info: https://git.k8s.io/community/contributors/devel/sig-architecture/api-conventions.md#types-kinds
            type: string
          metadata:
            type: object
          spec:
            description: Spec names the plan and its date, and says how far the day
              has come.
            properties:
              amendments:
                description: Amendments apply after those of the plan.
                items:
                  description: Amendment adds, changes or cancels one order, after
                    the plan's tables have been read.
                  properties:
                    category:
                      description: category names the kind of goods. Unset, it stays
                        as it is.
                      maxLength: 128
                      type: string
                    demand:
                      description: demand is the order's whole demand from now on.
                        With no demand and no pickup, it is cancelled.
                      type: number
                    loads:
                      additionalProperties:
                        type: number
                      description: loads measure the order in other units. Unset,
                        those that it had change in proportion.
                      maxProperties: 8
                      type: object
                    location:
                      description: location is that of a stop that is added.
                      properties:
                        lat:
                          description: lat is the latitude in degrees, from -90 to
                            90.
                          type: number
                        lon:
                          description: lon is the longitude in degrees, from -180
                            to 180.
                          type: number
                      required:
                      - lat
                      - lon
                      type: object
                    name:
                      description: name is that of a stop that is added.
                      maxLength: 256
                      type: string
                    order:
                      description: order is the id of the order. A stop that lists
                        none has one, with its own id.
                      maxLength: 128
                      type: string
                    pickup:
                      description: pickup is the order's whole pickup from now on.
                      type: number
                    stop:
                      description: stop is the id of the order's stop. One that the
                        plan lacks is added.
                      maxLength: 128
                      type: string
                  required:
                  - order
                  - stop
                  type: object
                maxItems: 10000
                type: array
                x-kubernetes-list-type: atomic
              board:
                description: Board is the work in progress on the day's board.
                properties:
                  changedBy:
                    description: ChangedBy names who last changed the day on the board.
                    type: string
                  edited:
                    description: Edited are routes that were changed by hand. They
                      are shown in place of their run's result.
                    properties:
                      packed:
                        description: Packed is a result as gzipped JSON.
                        format: byte
                        type: string
                      run:
                        description: Run is that status.run.
                        type: string
                    required:
                    - packed
                    - run
                    type: object
                  editedSincePublished:
                    description: EditedSincePublished is set from a hand edit until
                      the next publication.
                    type: boolean
                  islands:
                    description: Islands replaces the plan's spec.islands.
                    format: int32
                    maximum: 256
                    minimum: 1
                    type: integer
                  published:
                    description: Published says which routes the drivers have.
                    properties:
                      by:
                        description: By names who published them.
                        type: string
                      kept:
                        description: Kept names the copy of the routes, with their
                          stops and their fleet.
                        type: string
                      revision:
                        description: Revision is the result.revision of the routes.
                        format: int32
                        maximum: 2147483647
                        minimum: 1
                        type: integer
                      stamp:
                        description: Stamp stands for the routes.
                        type: string
                      time:
                        description: Time is when they were published.
                        format: date-time
                        type: string
                    required:
                    - kept
                    - revision
                    - stamp
                    - time
                    type: object
                  redo:
                    description: Redo holds the steps that were undone.
                    items:
                      format: byte
                      type: string
                    type: array
                    x-kubernetes-list-type: atomic
                  reports:
                    description: Reports are what drivers, dispatchers and programs
                      have reported, in order.
                    items:
                      description: Report is an event or an amendment. A re-plan on
                        the board adds it to the day.
                      properties:
                        amendment:
                          description: Amendment is unset for an event.
                          properties:
                            category:
                              description: category names the kind of goods. Unset,
                                it stays as it is.
                              maxLength: 128
                              type: string
                            demand:
                              description: demand is the order's whole demand from
                                now on. With no demand and no pickup, it is cancelled.
                              type: number
                            loads:
                              additionalProperties:
                                type: number
                              description: loads measure the order in other units.
                                Unset, those that it had change in proportion.
                              maxProperties: 8
                              type: object
                            location:
                              description: location is that of a stop that is added.
                              properties:
                                lat:
                                  description: lat is the latitude in degrees, from
                                    -90 to 90.
                                  type: number
                                lon:
                                  description: lon is the longitude in degrees, from
                                    -180 to 180.
                                  type: number
                              required:
                              - lat
                              - lon
                              type: object
                            name:
                              description: name is that of a stop that is added.
                              maxLength: 256
                              type: string
                            order:
                              description: order is the id of the order. A stop that
                                lists none has one, with its own id.
                              maxLength: 128
                              type: string
                            pickup:
                              description: pickup is the order's whole pickup from
                                now on.
                              type: number
                            stop:
                              description: stop is the id of the order's stop. One
                                that the plan lacks is added.
                              maxLength: 128
                              type: string
                          required:
                          - order
                          - stop
                          type: object
                        by:
                          description: By names who sent it.
                          type: string
                        event:
                          description: Event is unset for an amendment.
                          properties:
                            at:
                              description: at is when it happened.
                              maxLength: 32
                              type: string
                            kind:
                              description: kind is Left (the depot), Served (and left
                                a stop), Back (at the depot) or Held (where it is).
                              maxLength: 32
                              type: string
                            orders:
                              description: orders says what was handled of each order
                                that fell short of the plan, in place of quantity.
                              items:
                                description: OrderPart is what one visit handles of
                                  one order.
                                properties:
                                  id:
                                    description: id is the id of the order.
                                    maxLength: 128
                                    type: string
                                  pickup:
                                    description: pickup is the part of the order's
                                      pickup, or of a transfer's demand, that is collected.
                                      Unset is none.
                                    type: number
                                  quantity:
                                    description: quantity is the part of the order's
                                      demand that is delivered. Unset is none.
                                    type: number
                                required:
                                - id
                                type: object
                              maxItems: 1000
                              type: array
                              x-kubernetes-list-type: atomic
                            quantity:
                              description: quantity is what the stop took, if that
                                was less than planned; 0 is a refusal of all. Unset
                                is all.
                              type: number
                            stop:
                              description: stop is the id of the stop that was served.
                              maxLength: 128
                              type: string
                            trip:
                              description: trip is the id of the trip that left, served
                                or came back.
                              maxLength: 128
                              type: string
                            until:
                              description: until is when a held vehicle can go on.
                                Unset, it is out for the rest of the day.
                              maxLength: 32
                              type: string
                            vehicle:
                              description: vehicle names the vehicle that is held.
                              maxLength: 256
                              type: string
                          required:
                          - at
                          - kind
                          type: object
                        id:
                          description: ID is unique among the day's reports, so that
                            one that is sent twice counts once.
                          maxLength: 512
                          type: string
                        planned:
                          description: Planned is set once a re-plan has added it
                            to the day.
                          type: boolean
                      required:
                      - id
                      type: object
                    type: array
                    x-kubernetes-list-type: atomic
                  revoked:
                    description: Revoked counts the times that the drivers' links
                      were revoked.
                    format: int64
                    type: integer
                  start:
                    description: Start are the routes that a re-plan starts from,
                      in place of their run's result.
                    properties:
                      packed:
                        description: Packed is a result as gzipped JSON.
                        format: byte
                        type: string
                      run:
                        description: Run is that status.run.
                        type: string
                    required:
                    - packed
                    - run
                    type: object
                  stop:
                    description: Stop ends a run early, with its best routes.
                    properties:
                      run:
                        description: Run is its status.run.
                        type: string
                      time:
                        description: Time is when it ends.
                        format: date-time
                        type: string
                    required:
                    - run
                    - time
                    type: object
                  undo:
                    description: Undo holds the steps back through the hand edits,
                      each as gzipped JSON.
                    items:
                      format: byte
                      type: string
                    type: array
                    x-kubernetes-list-type: atomic
                  version:
                    description: Version counts the hand edits and publications.
                    format: int64
                    type: integer
                type: object
              date:
                description: Date is that plan's spec.date, such as "2026-03-16".
                maxLength: 10
                pattern: ^[0-9]{4}-[0-9]{2}-[0-9]{2}$
                type: string
              events:
                description: Events count beside those of the plan.
                items:
                  description: Event is something that has happened during the day.
                    It is a fact, and is never judged.
                  properties:
                    at:
                      description: at is when it happened.
                      maxLength: 32
                      type: string
                    kind:
                      description: kind is Left (the depot), Served (and left a stop),
                        Back (at the depot) or Held (where it is).
                      maxLength: 32
                      type: string
                    orders:
                      description: orders says what was handled of each order that
                        fell short of the plan, in place of quantity.
                      items:
                        description: OrderPart is what one visit handles of one order.
                        properties:
                          id:
                            description: id is the id of the order.
                            maxLength: 128
                            type: string
                          pickup:
                            description: pickup is the part of the order's pickup,
                              or of a transfer's demand, that is collected. Unset
                              is none.
                            type: number
                          quantity:
                            description: quantity is the part of the order's demand
                              that is delivered. Unset is none.
                            type: number
                        required:
                        - id
                        type: object
                      maxItems: 1000
                      type: array
                      x-kubernetes-list-type: atomic
                    quantity:
                      description: quantity is what the stop took, if that was less
                        than planned; 0 is a refusal of all. Unset is all.
                      type: number
                    stop:
                      description: stop is the id of the stop that was served.
                      maxLength: 128
                      type: string
                    trip:
                      description: trip is the id of the trip that left, served or
                        came back.
                      maxLength: 128
                      type: string
                    until:
                      description: until is when a held vehicle can go on. Unset,
                        it is out for the rest of the day.
                      maxLength: 32
                      type: string
                    vehicle:
                      description: vehicle names the vehicle that is held.
                      maxLength: 256
                      type: string
                  required:
                  - at
                  - kind
                  type: object
                maxItems: 100000
                type: array
                x-kubernetes-list-type: atomic
              lockedRoutes:
                description: LockedRoutes are locked beside those that the plan locks.
                items:
                  maxLength: 128
                  type: string
                maxItems: 10000
                type: array
                x-kubernetes-list-type: atomic
              now:
                description: Now is the time of the last re-plan. If the plan has
                  a now too, the later one counts.
                maxLength: 32
                type: string
              plan:
                description: Plan is the name of a RoutingPlan in the same namespace.
                maxLength: 242
                type: string
              refresh:
                description: Refresh does what the plan's own refresh does.
                maxLength: 128
                type: string
              search:
                description: Search is laid over the plan's.
                properties:
                  changeCost:
                    description: ChangeCost replaces the plan's.
                    type: number
                  round:
                    description: Round counts the searches that were asked for, and
                      is added to the plan's seed.
                    format: int32
                    maximum: 2147483647
                    minimum: 0
                    type: integer
                  timeLimit:
                    description: TimeLimit replaces the plan's.
                    maxLength: 32
                    type: string
                type: object
              unlockedRoutes:
                description: UnlockedRoutes are unlocked beside those that the plan
                  unlocks.
                items:
                  maxLength: 128
                  type: string
                maxItems: 10000
                type: array
                x-kubernetes-list-type: atomic
            required:
            - date
            - plan
            type: object
        required:
        - spec
        type: object
        x-kubernetes-validations:
        - message: the name must be spec.plan, a hyphen and spec.date
          rule: self.metadata.name == self.spec.plan + '-' + self.spec.date
    served: true
    storage: true
    subresources: {}
